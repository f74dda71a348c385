/** Runs the benchmarks and reports on them. docs/performance.md has the method. */
@NullMarked
package dev.coffer.benchmarks;

import org.jspecify.annotations.NullMarked;
