/** The annotation processor. It reads classes into a model, checks the model and writes from it. */
@NullMarked
package dev.coffer.compiler;

import org.jspecify.annotations.NullMarked;
