package dev.coffer.android;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteException;
import dev.coffer.CofferException;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Before API 35: a result that is too large for one window. It is copied to a temporary table once,
 * and read from there by rowid, so the time stays linear and the rows stay those of one moment.
 */
final class Spool implements SqlCursor {
  static final String PREFIX = Names.RESERVED_PREFIX + "rows_";
  private static final int SLICE_BYTES = 1 << 20;

  private final AndroidConnection connection;
  private final String table;
  private final String[] names;
  private long total;
  private long position;
  private long chunkRows = 4096;
  private @Nullable WindowCursor chunk;

  private Spool(AndroidConnection connection, int number, String[] names) {
    this.connection = connection;
    this.table = "temp." + PREFIX + number;
    this.names = names;
  }

  static Spool fill(
      AndroidConnection connection,
      int number,
      String sql,
      @Nullable Object[] args,
      String[] names) {
    Spool spool = new Spool(connection, number, names);
    List<String> columns = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      columns.add("c" + i);
    }
    // Without types, so that no value is converted.
    connection.execute(
        "CREATE TABLE " + spool.table + " (" + Names.join(", ", columns) + ")",
        AndroidConnection.NO_ARGS);
    try {
      spool.total = connection.execute("INSERT INTO " + spool.table + " " + sql, args);
      return spool;
    } catch (CofferException e) {
      try {
        spool.close();
      } catch (CofferException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  @Override
  public boolean next() {
    if (position++ >= total) {
      return false;
    }
    if (chunk != null && chunk.next()) {
      return true;
    }
    closeChunk();
    WindowCursor next =
        open(
            "SELECT * FROM " + table + " WHERE rowid >= ? AND rowid < ? ORDER BY rowid",
            position,
            position + chunkRows);
    // Android steps through the rows that do not fit, so ask for about as many as will.
    chunkRows = next.isComplete() ? chunkRows * 2 : Math.max(1, next.rows());
    chunk = next;
    if (!next.next()) {
      closeChunk();
    }
    return true;
  }

  private WindowCursor open(String sql, Object... args) {
    try {
      return connection.window(sql, args);
    } catch (SQLiteException e) {
      throw connection.translate(e);
    }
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
    return chunk == null ? inSlices("c" + index) : chunk.get(index);
  }

  /** Reads a value of a row that is larger than a window. */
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
    try (WindowCursor row =
        open("SELECT " + expression + " FROM " + table + " WHERE rowid = ?", position)) {
      row.next();
      return row.get(0);
    }
  }

  private void closeChunk() {
    if (chunk != null) {
      chunk.close();
      chunk = null;
    }
  }

  @Override
  public void close() {
    closeChunk();
    connection.execute("DROP TABLE IF EXISTS " + table, AndroidConnection.NO_ARGS);
  }
}
