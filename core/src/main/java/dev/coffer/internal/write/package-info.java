/** Inserts, updates and saves entities, with those that they refer to. */
@NullMarked
package dev.coffer.internal.write;

import org.jspecify.annotations.NullMarked;
