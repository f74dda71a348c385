/** One small program for each library, to be shrunk. */
@NullMarked
package dev.coffer.benchmarks.size;

import org.jspecify.annotations.NullMarked;
