package dev.coffer.sqlcipher;

import dev.coffer.android.internal.Window;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.internal.session.ConvertingCursor.Form;
import net.zetetic.database.CursorWindow;
import org.jspecify.annotations.Nullable;

/** A whole result, in SQLCipher's own kind of window. */
final class SqlCipherWindow implements Window {
  /** The largest result whose window is kept for reuse. A kept window holds on to its memory. */
  private static final long SMALL_RESULT_BYTES = 16 << 10;

  private final SqlCipherConnection connection;
  private final CursorWindow window;
  private final int rows;
  private final String sql;
  private String @Nullable [] names;
  private int position = -1;
  private long bytesRead;

  SqlCipherWindow(SqlCipherConnection connection, CursorWindow window, int rows, String sql) {
    this.connection = connection;
    this.window = window;
    this.rows = rows;
    this.sql = sql;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public long lastNumber() {
    return window.getLong(rows - 1, columnCount() - 1);
  }

  @Override
  public boolean next() {
    return ++position < rows;
  }

  @Override
  public int columnCount() {
    return names().length;
  }

  @Override
  public String columnName(int index) {
    return names()[index];
  }

  /** Most readers go by position, so the names are not fetched before they are asked for. */
  private String[] names() {
    if (names == null) {
      names = connection.namesOf(sql);
    }
    return names;
  }

  @Override
  public int typeOf(int index) {
    // A rough count of what each value takes in the window, apart from its text or blob.
    bytesRead += 16;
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
    // Read the text as bytes, which end in a NUL, because the library's own decoder does not check
    // that they are valid.
    byte[] text = getBlob(index);
    return Utf16Text.decode(text, text.length - 1);
  }

  @Override
  public byte[] getBlob(int index) {
    byte[] bytes = window.getBlob(position, index);
    bytesRead += bytes.length;
    return bytes;
  }

  @Override
  public @Nullable Object getAs(int index, Form wanted) {
    return get(index);
  }

  @Override
  public void close() {
    // The size of the result is known only if it has been read to its end.
    if (position >= rows - 1 && bytesRead < SMALL_RESULT_BYTES) {
      closeKeepingWindow();
    } else {
      window.close();
    }
  }

  @Override
  public void closeKeepingWindow() {
    connection.keepWindow(window);
  }
}
