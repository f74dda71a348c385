/** Finds the rows, views and triggers that do not fit a schema, and refuses or sets them aside. */
@NullMarked
package dev.coffer.internal.migration.check;

import org.jspecify.annotations.NullMarked;
