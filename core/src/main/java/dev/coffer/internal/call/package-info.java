/** Runs work in the background. */
@NullMarked
package dev.coffer.internal.call;

import org.jspecify.annotations.NullMarked;
