/**
 * The processor for Room's annotations. It reads them into the model of Coffer's own processor, and
 * uses its writers.
 */
@NullMarked
package dev.coffer.room.compiler;

import org.jspecify.annotations.NullMarked;
