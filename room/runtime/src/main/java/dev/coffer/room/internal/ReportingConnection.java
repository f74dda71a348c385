package dev.coffer.room.internal;

import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells an app's callback of each statement before it runs. */
final class ReportingConnection implements SqlConnection {
  private final SqlConnection connection;
  private final Options.StatementListener callback;

  ReportingConnection(SqlConnection connection, Options.StatementListener callback) {
    this.connection = connection;
    this.callback = callback;
  }

  private void report(String sql, @Nullable Object... args) {
    callback.onStatement(sql, new ArrayList<@Nullable Object>(Arrays.asList(args)));
  }

  @Override
  public void begin(boolean write) {
    report(write ? "BEGIN IMMEDIATE TRANSACTION" : "BEGIN DEFERRED TRANSACTION");
    connection.begin(write);
  }

  @Override
  public void commit() {
    report("END TRANSACTION");
    connection.commit();
  }

  @Override
  public void rollback() {
    try {
      report("ROLLBACK TRANSACTION");
    } finally {
      connection.rollback();
    }
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    report(sql, args);
    return connection.execute(sql, args);
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    report(sql, args);
    return connection.insert(sql, args);
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    report(sql, args);
    return connection.query(sql, args);
  }

  @Override
  public String[] columnNames(String sql) {
    return connection.columnNames(sql);
  }

  @Override
  public void close() {
    connection.close();
  }
}
