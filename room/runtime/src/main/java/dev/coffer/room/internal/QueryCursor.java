package dev.coffer.room.internal;

import android.database.AbstractCursor;
import android.os.CancellationSignal;
import dev.coffer.Transform;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Cursor} that a query returns to an app. It holds about 8 MB of rows at most. Like
 * Android's own cursor, it runs the query when it is first moved, and again whenever it moves
 * beyond the rows that it holds. So it keeps no connection between calls.
 */
public final class QueryCursor extends AbstractCursor {
  private static final long MOST_BYTES = 8 << 20;

  private final RoomConnections connections;
  private final Statement statement;
  private final Transform<Session, Rows> query;
  private final @Nullable CancellationSignal signal;
  private final String[] names;
  private List<@Nullable Object[]> held = new ArrayList<>();
  private int start;

  /** The number of rows, or -1 until the query has run. */
  private int count = -1;

  public QueryCursor(
      RoomConnections connections,
      Statement statement,
      Transform<Session, Rows> query,
      @Nullable CancellationSignal signal) {
    this.connections = connections;
    this.statement = statement;
    this.query = query;
    this.signal = signal;
    checkSignal();
    Work<String[]> describe = session -> session.connection.columnNames(statement.sql);
    this.names =
        statement.kind == Statement.Kind.QUERY
            ? run(describe)
            : connections.onAnyThread(() -> connections.engine.onWriter(describe));
  }

  private <R> R run(Work<R> work) {
    return connections.onAnyThread(() -> connections.rawSql.run(statement, work));
  }

  private void checkSignal() {
    if (signal != null) {
      signal.throwIfCanceled();
    }
  }

  private void fill(int from) {
    if (isClosed()) {
      throw new IllegalStateException("This cursor is closed. Run its query again.");
    }
    List<@Nullable Object[]> part = new ArrayList<>();
    int seen =
        run(
            session -> {
              try (Rows rows = query.apply(session)) {
                return read(rows, from, part);
              }
            });
    held = part;
    start = from;
    count = count < 0 ? seen : count;
  }

  /**
   * Adds to {@code part} as many rows as fit, starting at row {@code from}, and returns the number
   * of rows stepped over. The first run goes on to the end, to count them all.
   */
  private int read(Rows rows, int from, List<@Nullable Object[]> part) {
    // A statement that may write must not run twice, so all its rows are held.
    long room = statement.kind == Statement.Kind.QUERY ? MOST_BYTES : Long.MAX_VALUE;
    int seen = 0;
    for (; (count < 0 || room > 0) && rows.next(); seen++) {
      checkSignal();
      if (seen >= from && room > 0) {
        @Nullable Object[] row = rows.values(names.length);
        part.add(row);
        room -= Rows.bytesOf(row);
      }
    }
    return seen;
  }

  @Override
  public int getCount() {
    if (count < 0) {
      fill(0);
    }
    return count;
  }

  @Override
  public boolean onMove(int from, int to) {
    if (to < start) {
      fill(Math.max(0, to - held.size() / 2));
    }
    if (to >= start + held.size()) {
      fill(to);
    }
    return to < start + held.size();
  }

  @Override
  public String[] getColumnNames() {
    return names;
  }

  /** As in Android's own cursor, case counts, and of two columns with one name the last wins. */
  @Override
  public int getColumnIndex(String name) {
    return Arrays.asList(names).lastIndexOf(name.substring(name.lastIndexOf('.') + 1));
  }

  private @Nullable Object get(int column) {
    checkPosition();
    if (isClosed() || column < 0 || column >= names.length) {
      throw new IllegalStateException(
          isClosed()
              ? "This cursor is closed. Run its query again."
              : "There is no column " + column + " among " + Arrays.toString(names) + ".");
    }
    return held.get(getPosition() - start)[column];
  }

  @Override
  public int getType(int column) {
    Object value = get(column);
    return value == null
        ? FIELD_TYPE_NULL
        : value instanceof Long
            ? FIELD_TYPE_INTEGER
            : value instanceof Double
                ? FIELD_TYPE_FLOAT
                : value instanceof String ? FIELD_TYPE_STRING : FIELD_TYPE_BLOB;
  }

  @Override
  public @Nullable String getString(int column) {
    return LenientValues.asString(get(column));
  }

  @Override
  public byte @Nullable [] getBlob(int column) {
    return LenientValues.asBlob(get(column));
  }

  @Override
  public short getShort(int column) {
    return (short) getLong(column);
  }

  @Override
  public int getInt(int column) {
    return (int) getLong(column);
  }

  @Override
  public long getLong(int column) {
    return LenientValues.asLong(get(column));
  }

  @Override
  public float getFloat(int column) {
    return (float) getDouble(column);
  }

  @Override
  public double getDouble(int column) {
    return LenientValues.asDouble(get(column));
  }

  @Override
  public boolean isNull(int column) {
    return get(column) == null;
  }

  @Override
  @SuppressWarnings("deprecation") // Old adapters still call it.
  public boolean requery() {
    count = -1;
    moveToPosition(-1);
    return super.requery();
  }

  @Override
  public void close() {
    super.close();
    held = new ArrayList<>();
  }
}
