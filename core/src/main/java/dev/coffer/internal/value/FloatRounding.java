package dev.coffer.internal.value;

/**
 * The SQL around an expression that rounds it to a float's 24 bits, by Veltkamp's splitting. A
 * column then holds what its field reads, and comparisons find it.
 */
public final class FloatRounding {
  public static final String BEFORE =
      "(SELECT ifnull(x * 536870913.0 - (x * 536870913.0 - x), x) FROM (SELECT ";

  public static final String AFTER = " AS x))";

  private FloatRounding() {}
}
