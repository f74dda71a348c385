package dev.coffer.jdbc;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A JDBC connection with its prepared statements. */
final class JdbcConnection implements SqlConnection {
  private static final Object[] NO_ARGS = {};

  private final Connection connection;
  private final @Nullable File file;
  private final StatementCache statements;
  private @Nullable Boolean direct;

  private JdbcConnection(Connection connection, @Nullable File file) {
    this.connection = connection;
    this.file = file;
    this.statements = new StatementCache(connection);
  }

  static JdbcConnection over(Connection connection, @Nullable File file) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      // In auto-commit mode, sqlite-jdbc tries a BEGIN after each statement. This leaves it
      // believing in a transaction, and SQLite in its own auto-commit mode.
      connection.setAutoCommit(false);
      statement.execute("COMMIT");
    } catch (SQLException e) {
      try {
        connection.close();
      } catch (SQLException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    return new JdbcConnection(connection, file);
  }

  @Override
  public void begin(boolean write) {
    execute(write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
  }

  @Override
  public void commit() {
    execute("COMMIT", NO_ARGS);
  }

  @Override
  public void rollback() {
    execute("ROLLBACK", NO_ARGS);
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    PreparedStatement statement = null;
    try {
      statement = statements.take(sql, args);
      int changed = 0;
      if (StatementCache.isReusable(sql)) {
        changed = statement.executeUpdate();
      } else {
        // Some ALTER statements claim a result, which executeUpdate refuses.
        statement.execute();
      }
      statements.giveBack(sql, statement);
      return changed;
    } catch (SQLException e) {
      throw discard(statement, e);
    }
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    if (execute(sql, args) == 0) {
      return -1;
    }
    try (SqlCursor cursor = query("SELECT last_insert_rowid()", NO_ARGS)) {
      cursor.next();
      return (Long) requireNonNull(cursor.get(0));
    }
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    PreparedStatement statement = null;
    try {
      statement = statements.take(sql, args);
      return new JdbcCursor(
          this, sql, statement, statement.execute() ? statement.getResultSet() : null);
    } catch (SQLException e) {
      throw discard(statement, e);
    }
  }

  /** The statement stands on a row. */
  boolean readsDirectly(String sql, PreparedStatement statement) throws SQLException {
    // Until a statement has read the file, the connection does not know its encoding.
    if (direct == null && sql.startsWith("SELECT") && sql.contains(" FROM ")) {
      try (java.sql.Statement probe = connection.createStatement();
          ResultSet text = probe.executeQuery("SELECT hex('a')")) {
        direct = text.next() && text.getString(1).equals("61") && DirectColumns.workFor(statement);
      }
    }
    return direct != null && direct;
  }

  void release(String sql, PreparedStatement statement) throws SQLException {
    statements.giveBack(sql, statement);
  }

  /** Closes a statement that failed, which sqlite-jdbc may have finalized already. */
  CofferException discard(@Nullable PreparedStatement statement, SQLException failure) {
    try {
      if (statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
    return translate(failure, file);
  }

  static CofferException translate(SQLException failure, @Nullable File file) {
    // The form is "[SQLITE_CODE] The code's meaning (SQLite's message)".
    String message = String.valueOf(failure.getMessage());
    int open = message.indexOf(" (");
    if (message.startsWith("[SQLITE_") && open > 0 && message.endsWith(")")) {
      message = message.substring(open + 2, message.length() - 1);
    }
    return SqlErrors.of(failure.getErrorCode(), message, file, failure);
  }

  @Override
  public void close() {
    try (Connection closing = connection;
        java.sql.Statement statement = closing.createStatement()) {
      statements.close();
      // A pool must get the connection back in the state that sqlite-jdbc believes it has.
      statement.execute("BEGIN");
      closing.setAutoCommit(true);
    } catch (SQLException e) {
      throw translate(e, file);
    }
  }
}
