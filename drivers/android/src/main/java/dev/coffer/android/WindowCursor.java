package dev.coffer.android;

import android.database.Cursor;
import android.database.CursorWindow;
import android.database.sqlite.SQLiteBlobTooBigException;
import android.database.sqlite.SQLiteCursor;
import android.os.Build;
import dev.coffer.android.internal.Window;
import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.internal.value.AboveApi21;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query that fit in one CursorWindow. To reach others, Android would run the query
 * again.
 */
final class WindowCursor implements Window {
  /**
   * The size of a window from API 31 on. Only the part that is filled takes memory. API 28 to 30
   * accept this size too, but they find a row by walking through those before it, so reading a
   * large window would take quadratic time.
   */
  private static final long WINDOW_BYTES =
      String.valueOf(System.getProperty("os.arch")).contains("64") ? 256 << 20 : 32 << 20;

  /** The largest result whose window is kept for reuse. A kept window holds on to its memory. */
  private static final long SMALL_RESULT_BYTES = 64 << 10;

  final String[] names;

  private final SQLiteCursor cursor;
  private final CursorWindow window;

  /** The number of rows in the result, or -1 if even the first is too large. */
  private int total;

  private int rows;
  private int position = -1;

  private final AndroidConnection connection;
  private long bytesRead;

  /**
   * Has a bit set for each numeric column that was NULL when it was last read. It only guides
   * {@link #numberOrNull}, so it does no harm that columns beyond the 64th share bits.
   */
  private long nullAbove;

  private WindowCursor(AndroidConnection connection, SQLiteCursor cursor) {
    CursorWindow spare = connection.takeWindow();
    this.connection = connection;
    this.cursor = cursor;
    this.names = cursor.getColumnNames();
    this.window =
        spare != null
            ? spare
            : Build.VERSION.SDK_INT >= 31 ? largeWindow() : new CursorWindow("coffer");
    window.clear();
    cursor.setWindow(window);
  }

  @AboveApi21
  private static CursorWindow largeWindow() {
    return new CursorWindow("coffer", WINDOW_BYTES);
  }

  static WindowCursor open(AndroidConnection connection, String sql, @Nullable Object[] args) {
    // Through a factory, because rawQuery would bind every argument as text.
    SQLiteCursor cursor =
        (SQLiteCursor)
            connection.database.rawQueryWithFactory(
                (database, driver, table, query) -> {
                  AndroidConnection.bind(query, args);
                  return new SQLiteCursor(driver, table, query);
                },
                sql,
                null,
                null);
    try {
      WindowCursor result = new WindowCursor(connection, cursor);
      result.fill();
      return result;
    } catch (RuntimeException e) {
      cursor.close();
      throw e;
    }
  }

  private void fill() {
    try {
      total = cursor.getCount();
      rows = window.getNumRows();
    } catch (SQLiteBlobTooBigException e) {
      total = -1;
    }
  }

  @Override
  public boolean isComplete() {
    return rows == total;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public long lastNumber() {
    return window.getLong(rows - 1, names.length - 1);
  }

  @Override
  public boolean next() {
    return ++position < rows;
  }

  @Override
  public int columnCount() {
    return names.length;
  }

  @Override
  public String columnName(int index) {
    return names[index];
  }

  @Override
  public int typeOf(int index) {
    return window.getType(position, index);
  }

  @Override
  public long getInteger(int index) {
    return window.getLong(position, index);
  }

  @Override
  public double getReal(int index) {
    return window.getDouble(position, index);
  }

  @Override
  public String getText(int index) {
    String text = window.getString(position, index);
    bytesRead += text.length();
    return text;
  }

  @Override
  public byte[] getBlob(int index) {
    byte[] blob = window.getBlob(position, index);
    bytesRead += blob.length;
    return blob;
  }

  @Override
  public @Nullable Object getAs(int index, Form wanted) {
    switch (wanted) {
      case INTEGER_OR_ZERO:
        return window.getLong(position, index);
      case REAL_OR_ZERO:
        return window.getDouble(position, index);
      case INTEGER:
      case REAL:
        return numberOrNull(index, wanted);
      case TEXT:
        String text = window.getString(position, index);
        bytesRead += text == null ? 0 : text.length();
        return text;
      default:
        return get(index);
    }
  }

  /**
   * Reads a number that may be NULL, with as few native calls as possible. A cell is usually like
   * the one above it. So if that was NULL, this checks the type first. Otherwise it reads the
   * number first, and checks the type only if that is 0.
   */
  private @Nullable Object numberOrNull(int index, Form wanted) {
    long bit = 1L << index;
    if ((nullAbove & bit) != 0 && isNull(index)) {
      return null;
    }
    Number number =
        wanted == Form.INTEGER
            ? (Number) window.getLong(position, index)
            : (Number) window.getDouble(position, index);
    boolean isNull = number.doubleValue() == 0 && isNull(index);
    nullAbove = isNull ? nullAbove | bit : nullAbove & ~bit;
    return isNull ? null : number;
  }

  private boolean isNull(int index) {
    return typeOf(index) == Cursor.FIELD_TYPE_NULL;
  }

  @Override
  public void close() {
    if (isComplete()
        && position >= rows - 1
        && bytesRead + 16L * rows * names.length < SMALL_RESULT_BYTES) {
      connection.keepWindow(window);
    }
    cursor.close();
  }

  @Override
  public void closeKeepingWindow() {
    // Android closes the window of a query that failed.
    if (total >= 0) {
      connection.keepWindow(window);
    }
    cursor.close();
  }
}
