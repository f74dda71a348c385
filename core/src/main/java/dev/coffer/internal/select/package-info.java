/** Selections and projections: their SQL, their results, and updates through them. */
@NullMarked
package dev.coffer.internal.select;

import org.jspecify.annotations.NullMarked;
