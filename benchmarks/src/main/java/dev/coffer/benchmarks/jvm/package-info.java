/** The contenders on the JVM. */
@NullMarked
package dev.coffer.benchmarks.jvm;

import org.jspecify.annotations.NullMarked;
