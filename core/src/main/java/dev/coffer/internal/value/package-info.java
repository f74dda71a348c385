/** The exact conversions between Java values and the five kinds of value that SQLite stores. */
@NullMarked
package dev.coffer.internal.value;

import org.jspecify.annotations.NullMarked;
