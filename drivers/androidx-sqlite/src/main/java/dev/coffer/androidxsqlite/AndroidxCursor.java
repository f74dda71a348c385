package dev.coffer.androidxsqlite;

import androidx.sqlite.SQLite;
import androidx.sqlite.SQLiteStatement;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.spi.SqlCursor;
import org.jspecify.annotations.Nullable;

/** A running statement, which goes back to its connection when it closes. */
final class AndroidxCursor implements SqlCursor {
  private final AndroidxConnection connection;
  private final String sql;
  private final SQLiteStatement statement;
  private boolean failed;

  AndroidxCursor(AndroidxConnection connection, String sql, SQLiteStatement statement) {
    this.connection = connection;
    this.sql = sql;
    this.statement = statement;
  }

  @Override
  public boolean next() {
    try {
      return statement.step();
    } catch (RuntimeException e) {
      failed = true;
      throw connection.discard(statement, e);
    }
  }

  @Override
  public int columnCount() {
    return statement.getColumnCount();
  }

  @Override
  public String columnName(int index) {
    return statement.getColumnName(index);
  }

  @Override
  public @Nullable Object get(int index) {
    switch (statement.getColumnType(index)) {
      case SQLite.SQLITE_DATA_INTEGER:
        return statement.getLong(index);
      case SQLite.SQLITE_DATA_FLOAT:
        return statement.getDouble(index);
      case SQLite.SQLITE_DATA_TEXT:
        return text(index);
      case SQLite.SQLITE_DATA_BLOB:
        return statement.getBlob(index);
      default:
        return null;
    }
  }

  private String text(int index) {
    if (!connection.readsTextAsBytes()) {
      return statement.getText(index);
    }
    byte[] bytes = statement.getBlob(index);
    return Utf16Text.decode(bytes, bytes.length);
  }

  @Override
  public void close() {
    if (!failed) {
      connection.release(sql, statement);
    }
  }
}
