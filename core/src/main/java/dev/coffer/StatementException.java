package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * SQLite refused a statement, for a reason that has no exception of its own, such as bad syntax or
 * an unknown name.
 */
public final class StatementException extends CofferException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String sql;
  private final int code;

  /** Makes one whose message is SQLite's reason and no more. */
  public StatementException(String message, String sql, int code, @Nullable Throwable cause) {
    this(message, message, sql, code, cause);
  }

  /** Takes what {@link #reason}, {@link #sql} and {@link #code} return. */
  public StatementException(
      String message, String reason, String sql, int code, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
    this.sql = sql;
    this.code = code;
  }

  /** Returns what SQLite said, such as "no such table: note", without the statement. */
  public String reason() {
    return reason;
  }

  /**
   * Returns the statement, without its values. It is empty if the failure came from no statement.
   */
  public String sql() {
    return sql;
  }

  /**
   * Returns SQLite's primary result code. Android's SQLite gives 1, SQLITE_ERROR, for all of these.
   */
  public int code() {
    return code;
  }
}
