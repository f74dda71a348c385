/** Turns annotated classes into the model. */
@NullMarked
package dev.coffer.compiler.read;

import org.jspecify.annotations.NullMarked;
