package dev.coffer.jdbc.internal;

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
  private final @Nullable Object[] args;
  private final PreparedStatement statement;

  /** Null if the statement has no columns, as many pragmas do not. */
  private final @Nullable ResultSet results;

  /** The current row if {@link DirectColumns} has read it, or null if values come through JDBC. */
  private @Nullable Object @Nullable [] row;

  private boolean failed;

  JdbcCursor(
      JdbcConnection connection,
      String sql,
      @Nullable Object[] args,
      PreparedStatement statement,
      @Nullable ResultSet results) {
    this.connection = connection;
    this.sql = sql;
    this.args = args;
    this.statement = statement;
    this.results = results;
  }

  @Override
  public boolean next() {
    try {
      boolean found = results != null && results.next();
      connection.functions.checkCollations();
      if (!found) {
        return false;
      }
      if (row != null || connection.readsDirectly(sql, statement)) {
        row = DirectColumns.read(statement, row);
      }
      return true;
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public int columnCount() {
    if (row != null) {
      return row.length;
    }
    try {
      return requireNonNull(results).getMetaData().getColumnCount();
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public String columnName(int index) {
    try {
      String known = row == null ? null : DirectColumns.name(requireNonNull(results), index);
      return known != null ? known : requireNonNull(results).getMetaData().getColumnName(index + 1);
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  @Override
  public @Nullable Object get(int index) {
    if (row != null) {
      return row[index];
    }
    try {
      Object value = requireNonNull(results).getObject(index + 1);
      if (value instanceof Integer) {
        return ((Integer) value).longValue();
      }
      // Old releases give null for an empty blob.
      return value == null && !requireNonNull(results).wasNull() ? new byte[0] : value;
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
      connection.functions.checkCollations();
      connection.release(sql, args, statement);
    } catch (SQLException e) {
      throw fail(e);
    }
  }
}
