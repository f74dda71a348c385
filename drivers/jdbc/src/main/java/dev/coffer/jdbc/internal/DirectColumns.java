package dev.coffer.jdbc.internal;

import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.CoreResultSet;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * Reads a row through sqlite-jdbc's own layer below JDBC, in two thirds of the time: it takes one
 * lock for the row, and text as bytes.
 */
final class DirectColumns {
  private static final int INTEGER = 1;
  private static final int REAL = 2;
  private static final int TEXT = 3;
  private static final int BLOB = 4;

  private DirectColumns() {}

  /**
   * Returns whether this class can read a statement, which must be positioned on a row. It may not,
   * since sqlite-jdbc's lower layer is not a stable API, and a connection pool may hide it.
   */
  static boolean workFor(PreparedStatement statement) throws SQLException {
    try {
      return statement instanceof CoreStatement && read(statement, null).length > 0;
    } catch (LinkageError otherRelease) {
      return false;
    }
  }

  /** Returns a column's name if sqlite-jdbc has it at hand, which spares a native call. */
  static @Nullable String name(ResultSet results, int index) {
    String[] names = results instanceof CoreResultSet ? ((CoreResultSet) results).colsMeta : null;
    return names == null ? null : names[index];
  }

  /**
   * Returns the current row, in {@code reuse} if that is given. The file must hold its text as
   * UTF-8.
   */
  static @Nullable Object[] read(PreparedStatement statement, @Nullable Object @Nullable [] reuse)
      throws SQLException {
    return ((CoreStatement) statement)
        .pointer.safeRun(
            (db, pointer) -> {
              @Nullable Object[] row = reuse == null ? new Object[db.column_count(pointer)] : reuse;
              for (int i = 0; i < row.length; i++) {
                row[i] = value(db, pointer, i);
              }
              return row;
            });
  }

  private static @Nullable Object value(DB db, long pointer, int column) throws SQLException {
    int type = db.column_type(pointer, column);
    if (type == INTEGER) {
      return db.column_long(pointer, column);
    }
    if (type == REAL) {
      return db.column_double(pointer, column);
    }
    if (type != TEXT && type != BLOB) {
      return null;
    }
    byte[] bytes = db.column_blob(pointer, column);
    bytes = bytes == null ? new byte[0] : bytes;
    return type == TEXT ? new String(bytes, StandardCharsets.UTF_8) : bytes;
  }
}
