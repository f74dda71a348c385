/** What is measured, and how its result is checked. */
@NullMarked
package dev.coffer.benchmarks.work;

import org.jspecify.annotations.NullMarked;
