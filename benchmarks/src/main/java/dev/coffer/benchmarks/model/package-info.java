/** The rows that every contender stores. One class carries each library's annotations. */
@NullMarked
package dev.coffer.benchmarks.model;

import org.jspecify.annotations.NullMarked;
