package dev.coffer.android;

import android.database.sqlite.SQLiteException;
import android.database.sqlite.SQLiteRawStatement;
import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.SqlCursor;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result row by row from a {@code SQLiteRawStatement}, without a CursorWindow. It needs API
 * 35.
 */
@AboveApi21
final class RawCursor implements TypedCursor {

  private final AndroidConnection connection;
  private final SQLiteRawStatement statement;
  private final Charset encoding;
  private final boolean isUtf8;
  private final Runnable afterClose;

  private RawCursor(
      AndroidConnection connection,
      SQLiteRawStatement statement,
      Charset encoding,
      Runnable afterClose) {
    this.connection = connection;
    this.statement = statement;
    this.encoding = encoding;
    this.isUtf8 = encoding.equals(StandardCharsets.UTF_8);
    this.afterClose = afterClose;
  }

  /**
   * Prepares and binds a query. {@code afterClose} runs when the cursor is closed, or at once if
   * this fails.
   */
  static SqlCursor open(
      AndroidConnection connection,
      String sql,
      @Nullable Object[] args,
      Charset encoding,
      Runnable afterClose) {
    SQLiteRawStatement statement = null;
    try {
      statement = connection.database.createRawStatement(sql);
      bind(statement, args);
      return new RawCursor(connection, statement, encoding, afterClose);
    } catch (RuntimeException e) {
      if (statement != null) {
        statement.close();
      }
      afterClose.run();
      throw e;
    }
  }

  static void bind(SQLiteRawStatement statement, @Nullable Object[] args) {
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      if (arg instanceof Long) {
        statement.bindLong(i + 1, (Long) arg);
      } else if (arg instanceof String) {
        statement.bindText(i + 1, Utf16Text.protectMark((String) arg));
      } else if (arg instanceof Double) {
        statement.bindDouble(i + 1, (Double) arg);
      } else if (arg == null) {
        statement.bindNull(i + 1);
      } else {
        statement.bindBlob(i + 1, (byte[]) arg);
      }
    }
  }

  @Override
  public boolean next() {
    try {
      return statement.step();
    } catch (SQLiteException e) {
      throw connection.translate(e);
    }
  }

  @Override
  public int columnCount() {
    return statement.getResultColumnCount();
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
    return statement.getColumnLong(index);
  }

  @Override
  public double getReal(int index) {
    return statement.getColumnDouble(index);
  }

  @Override
  public String getText(int index) {
    // Read the text as bytes, which spares SQLite a conversion to UTF-16.
    byte[] bytes = getBlob(index);
    return isUtf8 ? Utf16Text.decode(bytes, bytes.length) : new String(bytes, encoding);
  }

  @Override
  public byte[] getBlob(int index) {
    byte[] bytes = statement.getColumnBlob(index);
    return bytes == null ? new byte[0] : bytes;
  }

  @Override
  public void close() {
    try {
      try {
        statement.close();
      } finally {
        afterClose.run();
      }
    } catch (SQLiteException e) {
      throw connection.translate(e);
    }
  }
}
