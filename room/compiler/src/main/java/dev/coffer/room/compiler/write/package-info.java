/** Writes the classes and the exported schemas of a Room database. */
@NullMarked
package dev.coffer.room.compiler.write;

import org.jspecify.annotations.NullMarked;
