/** Works that are timed beside the plainest form of the same work. */
@NullMarked
package dev.coffer.benchmarks.pairs;

import org.jspecify.annotations.NullMarked;
