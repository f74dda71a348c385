package dev.coffer.internal.value;

/**
 * The SQL around an expression that rounds it to a float's 24 bits, by Veltkamp's splitting. A
 * column then holds what its field reads, and comparisons find it.
 */
public final class FloatRounding {
  public static final String BEFORE =
      "(SELECT ifnull(x * 536870913.0 - (x * 536870913.0 - x), x) FROM (SELECT ";

  private FloatRounding() {}

  /** Without a column of the row, SQLite would evaluate even random() once for all rows. */
  public static String after(String column) {
    return " AS x, " + column + " AS of_row))";
  }
}
