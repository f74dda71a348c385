/** Reads a program by Room's rules. */
@NullMarked
package dev.coffer.room.compiler.read;

import org.jspecify.annotations.NullMarked;
