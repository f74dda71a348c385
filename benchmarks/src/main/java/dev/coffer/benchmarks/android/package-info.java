/** The contenders on Android. */
@NullMarked
package dev.coffer.benchmarks.android;

import org.jspecify.annotations.NullMarked;
