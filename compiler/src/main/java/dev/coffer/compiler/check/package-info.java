/** Finds what is wrong with the model, on a real SQLite where it can. */
@NullMarked
package dev.coffer.compiler.check;

import org.jspecify.annotations.NullMarked;
