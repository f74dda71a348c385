package dev.coffer.android.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.session.ConvertingCursor;
import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.internal.sql.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that reads a table in rowid order, one window at a time. Each query starts after the
 * last rowid that was read, so the total time is linear in the number of rows. A row that is larger
 * than a window is read value by value, in slices. The table must not change meanwhile.
 */
final class WindowedTableCursor implements ConvertingCursor {
  /**
   * The most rows to fetch at once. It is small because before API 31 a window finds a row by
   * walking through those before it.
   */
  private static final int MOST_ROWS = 2048;

  private static final int SLICE_BYTES = 1 << 20;

  private final WindowConnection connection;
  private final String table;

  /** The rowid that numbers the rows, as SQL. */
  private final String position;

  private final List<String> columns;
  private final String[] names;
  private final Runnable onClose;
  private int chunkRows = MOST_ROWS;

  /** The window that has the current row, or null if that row is too large for a window. */
  private @Nullable Window chunk;

  /** The rowid of the last row that has been fetched, or null at the start. */
  private @Nullable Long rowid;

  WindowedTableCursor(
      WindowConnection connection,
      String table,
      String position,
      List<String> columns,
      String[] names,
      Runnable onClose) {
    this.connection = connection;
    this.table = table;
    this.position = position;
    this.columns = columns;
    this.names = names;
    this.onClose = onClose;
  }

  @Override
  public boolean next() {
    if (chunk != null && chunk.next()) {
      return true;
    }
    closeChunk();
    Window next = following(Names.join(", ", columns) + ", " + position, chunkRows);
    // Android steps through the rows that do not fit, so ask for about as many as will.
    chunkRows = next.isComplete() ? Math.min(MOST_ROWS, chunkRows * 2) : Math.max(1, next.rows());
    chunk = next;
    if (next.next()) {
      rowid = next.lastNumber();
      return true;
    }
    closeChunk();
    try (Window large = following(position, 1)) {
      if (!large.next()) {
        return false;
      }
      rowid = large.lastNumber();
      return true;
    }
  }

  private Window following(String selectList, long count) {
    String select = "SELECT " + selectList + " FROM " + table;
    String next = " ORDER BY " + position + " LIMIT ?";
    return rowid == null
        ? open(select + next, count)
        : open(select + " WHERE " + position + " > ?" + next, rowid, count);
  }

  private Window open(String sql, @Nullable Object... args) {
    return connection.window(sql, args);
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
  public @Nullable Object get(int index) {
    return chunk == null ? inSlices(columns.get(index)) : chunk.get(index);
  }

  @Override
  public @Nullable Object getAs(int index, Form wanted) {
    return chunk == null ? get(index) : chunk.getAs(index, wanted);
  }

  private @Nullable Object inSlices(String column) {
    Object type = select("typeof(" + column + ")");
    if (!"text".equals(type) && !"blob".equals(type)) {
      return select(column);
    }
    String blob = "CAST(" + column + " AS BLOB)";
    byte[] bytes = new byte[(int) (long) (Long) requireNonNull(select("length(" + blob + ")"))];
    for (int from = 0; from < bytes.length; from += SLICE_BYTES) {
      byte[] slice =
          (byte[])
              requireNonNull(
                  select("substr(" + blob + ", " + (from + 1) + ", " + SLICE_BYTES + ")"));
      System.arraycopy(slice, 0, bytes, from, slice.length);
    }
    return "blob".equals(type) ? bytes : new String(bytes, connection.encoding());
  }

  private @Nullable Object select(String expression) {
    try (Window row =
        open("SELECT " + expression + " FROM " + table + " WHERE " + position + " = ?", rowid)) {
      row.next();
      return row.get(0);
    }
  }

  private void closeChunk() {
    if (chunk != null) {
      chunk.closeKeepingWindow();
      chunk = null;
    }
  }

  @Override
  public void close() {
    closeChunk();
    connection.dropWindow();
    onClose.run();
  }
}
