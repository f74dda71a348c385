/** Turns the model into source files. */
@NullMarked
package dev.coffer.compiler.write;

import org.jspecify.annotations.NullMarked;
