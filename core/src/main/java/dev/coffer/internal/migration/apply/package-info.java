/** Turns planned changes into statements, and runs them. */
@NullMarked
package dev.coffer.internal.migration.apply;

import org.jspecify.annotations.NullMarked;
