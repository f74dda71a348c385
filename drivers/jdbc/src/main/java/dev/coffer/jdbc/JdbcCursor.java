package dev.coffer.jdbc;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.spi.SqlCursor;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A result set, which gives its statement back when it closes. */
final class JdbcCursor implements SqlCursor {
  private final JdbcConnection connection;
  private final String sql;
  private final PreparedStatement statement;

  /** Null if the statement has no columns, as many pragmas do not. */
  private final @Nullable ResultSet results;

  private boolean failed;

  JdbcCursor(
      JdbcConnection connection,
      String sql,
      PreparedStatement statement,
      @Nullable ResultSet results) {
    this.connection = connection;
    this.sql = sql;
    this.statement = statement;
    this.results = results;
  }

  @Override
  public boolean next() {
    try {
      return results != null && results.next();
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public int columnCount() {
    try {
      return requireNonNull(results).getMetaData().getColumnCount();
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public String columnName(int index) {
    try {
      return requireNonNull(results).getMetaData().getColumnName(index + 1);
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public @Nullable Object get(int index) {
    try {
      ResultSet row = requireNonNull(results);
      Object value = row.getObject(index + 1);
      if (value instanceof Integer) {
        return ((Integer) value).longValue();
      }
      // Old releases give null for an empty blob.
      return value == null && !row.wasNull() ? new byte[0] : value;
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  private CofferException fail(SQLException cause) {
    failed = true;
    return connection.discard(statement, cause);
  }

  @Override
  public void close() {
    if (failed) {
      return;
    }
    try {
      if (results != null) {
        results.close();
      }
      connection.release(sql, statement);
    } catch (SQLException e) {
      throw fail(e);
    }
  }
}
