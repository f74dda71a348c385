package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.spi.SqlCursor;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query. If their connection is about to write, the remaining rows are first
 * copied to a buffer, so that the write cannot change the result.
 */
public final class Rows implements SqlCursor {
  public final Session session;

  /** The statement, for the message of a failure. */
  private final String sql;

  private final Runnable onFinish;
  private @Nullable SqlCursor cursor;

  /** The same cursor, if it can give numbers without boxes. */
  private @Nullable TypedCursor typed;

  private @Nullable Runnable onClose;
  private boolean onRow;

  private @Nullable BufferedRows ahead;

  /**
   * The failure that interrupted {@link #bufferRemaining}, or null. From then on, {@link #next}
   * throws it.
   */
  private @Nullable CofferException lostBy;

  private @Nullable Object[] current = Session.NO_ARGS;
  private String[] names = {};

  Rows(Session session, String sql, @Nullable SqlCursor cursor, Runnable onFinish) {
    this.session = session;
    this.sql = sql;
    this.cursor = cursor;
    this.typed = cursor instanceof TypedCursor ? (TypedCursor) cursor : null;
    this.onFinish = onFinish;
  }

  /**
   * Returns a new cursor whose current row has these column names and values. No query is behind
   * it, so its values can be read without a call of {@link #next}.
   */
  public Rows ofOneRow(String[] names, @Nullable Object[] values) {
    Rows rows = new Rows(session, "", null, () -> {});
    rows.names = names;
    rows.current = values;
    return rows;
  }

  @Override
  public boolean next() {
    if (lostBy != null) {
      throw lostBy;
    }
    if (cursor == null) {
      @Nullable Object @Nullable [] row = ahead == null ? null : ahead.take();
      current = row == null ? Session.NO_ARGS : row;
      return current.length > 0;
    }
    try {
      onRow = cursor.next();
    } catch (CofferException e) {
      onRow = false;
      try {
        finish();
      } catch (CofferException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw Failures.explainWhileReading(session, e, sql);
    }
    if (!onRow) {
      finish();
    }
    return onRow;
  }

  @Override
  public int columnCount() {
    return cursor == null ? names.length : cursor.columnCount();
  }

  @Override
  public String columnName(int index) {
    return cursor == null ? names[index] : cursor.columnName(index);
  }

  @Override
  public @Nullable Object get(int index) {
    return cursor == null ? current[index] : cursor.get(index);
  }

  /**
   * Returns the driver's cursor if it can give the current row's numbers without boxes. It serves
   * only until the connection's next statement.
   */
  public @Nullable TypedCursor typed() {
    return typed;
  }

  /**
   * Like {@link #get}, but the value may come converted, for a caller that would convert it as
   * Android does.
   */
  public @Nullable Object getPerhapsAs(int index, Form wanted) {
    return cursor instanceof ConvertingCursor
        ? ((ConvertingCursor) cursor).getAs(index, wanted)
        : get(index);
  }

  /** Returns a copy of the current row. */
  public @Nullable Object[] values() {
    return values(columnCount());
  }

  /** Returns a copy of the current row's first columns. */
  public @Nullable Object[] values(int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(i);
    }
    return values;
  }

  /** Returns about how much memory a row takes. */
  public static long bytesOf(@Nullable Object[] row) {
    long bytes = 0;
    for (Object value : row) {
      bytes +=
          32
              + (value instanceof String
                  ? ((String) value).length()
                  : value instanceof byte[] ? ((byte[]) value).length : 0);
    }
    return bytes;
  }

  /** Returns the names of the current row's columns. */
  public String[] columnNames() {
    String[] all = new String[columnCount()];
    for (int i = 0; i < all.length; i++) {
      all[i] = columnName(i);
    }
    return all;
  }

  /**
   * Copies the remaining rows to a buffer and releases the driver's cursor. SQLite leaves it
   * undefined whether a running query sees later writes on its connection.
   */
  void bufferRemaining() {
    try {
      readAhead();
    } catch (CofferException e) {
      // The write that asked fails now, and the reader must not take the rows for complete.
      lostBy = e;
      finish();
      throw e;
    }
  }

  private void readAhead() {
    BufferedRows rest = new BufferedRows(session);
    ahead = rest;
    if (onRow) {
      names = columnNames();
      current = values();
    }
    while (cursor != null && next()) {
      if (names.length == 0) {
        names = columnNames();
      }
      rest.add(values());
    }
  }

  void onClose(Runnable action) {
    onClose = action;
  }

  /** Releases the driver's cursor. */
  void finish() {
    SqlCursor open = cursor;
    if (open != null) {
      cursor = null;
      typed = null;
      session.finished(this);
      open.close();
      onFinish.run();
    }
  }

  @Override
  public void close() {
    finish();
    if (ahead != null) {
      ahead.close();
    }
    if (onClose != null) {
      onClose.run();
    }
  }
}
