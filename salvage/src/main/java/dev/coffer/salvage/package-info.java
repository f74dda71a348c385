/** Gets the rows that are still intact out of a damaged database. */
@NullMarked
package dev.coffer.salvage;

import org.jspecify.annotations.NullMarked;
