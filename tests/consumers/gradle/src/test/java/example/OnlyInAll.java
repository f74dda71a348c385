package example;

/**
 * The category of a slow build whose kind another test has too. {@code bin/test all} and {@code
 * bin/test gradle} run it, and plain {@code bin/test} does not.
 */
interface OnlyInAll {}
