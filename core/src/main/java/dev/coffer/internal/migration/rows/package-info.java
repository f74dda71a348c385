/** Finds, converts and moves the rows of a table. */
@NullMarked
package dev.coffer.internal.migration.rows;

import org.jspecify.annotations.NullMarked;
