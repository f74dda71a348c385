package dev.coffer.internal.driver;

/** Tells statements apart by their first word, at less cost than parsing them. */
public final class Keywords {
  private Keywords() {}

  /** The keyword is in capitals. */
  public static boolean startsWith(String sql, String keyword) {
    return (sql.charAt(0) & ~0x20) == keyword.charAt(0)
        && sql.regionMatches(true, 0, keyword, 0, keyword.length());
  }

  /** Returns whether a statement that gives no rows is one that SQLite's changes() counts. */
  public static boolean changesRows(String sql) {
    return startsWith(sql, "INSERT")
        || startsWith(sql, "UPDATE")
        || startsWith(sql, "DELETE")
        || startsWith(sql, "REPLACE")
        || startsWith(sql, "WITH");
  }

  /**
   * Returns whether a prepared statement may run again. Pragmas act as they are prepared, and
   * EXPLAIN would describe an old schema.
   */
  public static boolean isReusable(String sql) {
    return !startsWith(sql, "PRAGMA")
        && !startsWith(sql, "EXPLAIN")
        && !startsWith(sql, "CREATE")
        && !startsWith(sql, "ALTER")
        && !startsWith(sql, "DROP");
  }
}
