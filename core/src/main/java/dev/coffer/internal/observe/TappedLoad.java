package dev.coffer.internal.observe;

import dev.coffer.internal.session.QueryTap;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.SqlCursor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One run of a live query whose statements pass through here. That lets it take its rows from a
 * {@link SharedRun}, and note the values that tell its result from the last.
 */
final class TappedLoad extends QueryTap {
  private static final Object NEXT_ROW = new Object();
  private static final Object NEXT_QUERY = new Object();

  private final @Nullable SharedRun shared;

  /**
   * Each stored value that went into the result, if that is wanted. Two results are the same if
   * these are, whatever their classes' equals says.
   */
  final @Nullable List<@Nullable Object> values;

  /** The identity of the first statement. */
  @Nullable QueryIdentity firstQuery;

  TappedLoad(@Nullable SharedRun shared, boolean keepsValues) {
    this.shared = shared;
    this.values = keepsValues ? new ArrayList<@Nullable Object>() : null;
  }

  <T extends @Nullable Object> T run(Callable<T> query) throws Exception {
    if (shared == null) {
      return around(query);
    }
    synchronized (shared) {
      try {
        return around(query);
      } catch (Exception failure) {
        shared.forget();
        throw failure;
      }
    }
  }

  @Override
  protected SqlCursor open(Session session, SqlText query) {
    firstQuery = firstQuery == null ? new QueryIdentity(query) : firstQuery;
    note(NEXT_QUERY);
    SqlCursor rows = shared == null ? session.queryUntapped(query) : shared.rowsOf(session, query);
    return values == null ? rows : new Noting(rows);
  }

  @Override
  protected void note(@Nullable Object value) {
    if (values != null) {
      values.add(value instanceof byte[] ? ByteBuffer.wrap(((byte[]) value).clone()) : value);
    }
  }

  private final class Noting implements SqlCursor {
    private final SqlCursor rows;

    Noting(SqlCursor rows) {
      this.rows = rows;
    }

    @Override
    public boolean next() {
      boolean found = rows.next();
      note(found ? NEXT_ROW : NEXT_QUERY);
      return found;
    }

    @Override
    public int columnCount() {
      return rows.columnCount();
    }

    @Override
    public String columnName(int index) {
      return rows.columnName(index);
    }

    @Override
    public @Nullable Object get(int index) {
      Object value = rows.get(index);
      note(value);
      return value;
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
