/** Finds what only a class's source shows: initial values and the bodies of steps. */
@NullMarked
package dev.coffer.compiler.source;

import org.jspecify.annotations.NullMarked;
