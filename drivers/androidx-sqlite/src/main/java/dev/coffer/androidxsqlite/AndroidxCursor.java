package dev.coffer.androidxsqlite;

import androidx.sqlite.SQLiteStatement;
import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.internal.driver.Utf16Text;
import org.jspecify.annotations.Nullable;

/** A running statement, which goes back to its connection when it closes. */
final class AndroidxCursor implements TypedCursor {
  private final AndroidxConnection connection;
  private final String sql;
  private final @Nullable Object[] args;
  private final SQLiteStatement statement;
  private boolean failed;

  AndroidxCursor(
      AndroidxConnection connection,
      String sql,
      @Nullable Object[] args,
      SQLiteStatement statement) {
    this.connection = connection;
    this.sql = sql;
    this.args = args;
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
  public int typeOf(int index) {
    return statement.getColumnType(index);
  }

  @Override
  public long getInteger(int index) {
    return statement.getLong(index);
  }

  @Override
  public double getReal(int index) {
    return statement.getDouble(index);
  }

  @Override
  public String getText(int index) {
    if (!connection.readsTextAsBytes()) {
      return statement.getText(index);
    }
    byte[] bytes = statement.getBlob(index);
    return Utf16Text.decode(bytes, bytes.length);
  }

  @Override
  public byte[] getBlob(int index) {
    return statement.getBlob(index);
  }

  @Override
  public void close() {
    if (!failed) {
      connection.release(sql, args, statement);
    }
  }
}
