package dev.coffer.internal.session;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.SqlCursor;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a thread's queries and SQLite for a while, to note or to supply their rows. It
 * sees the statements that were built as {@link SqlText}, which are the ones that make a result.
 */
public abstract class QueryTap {
  private static final ThreadLocal<@Nullable QueryTap> CURRENT = new ThreadLocal<>();

  /** Returns the rows of a query, perhaps from {@link Session#queryUntapped}. */
  protected abstract SqlCursor open(Session session, SqlText query);

  /** Hears of a part of the result that no tapped query gives. */
  protected abstract void note(Object value);

  /** Runs work with this tap on the calling thread. */
  protected final <R extends @Nullable Object> R around(Callable<R> work) throws Exception {
    QueryTap outer = current();
    CURRENT.set(this);
    try {
      return work.call();
    } finally {
      CURRENT.set(outer);
    }
  }

  static @Nullable QueryTap current() {
    return CURRENT.get();
  }

  /**
   * Returns whether the calling thread has a tap, so that the queries of a result must be given as
   * {@link SqlText}.
   */
  public static boolean isActive() {
    return current() != null;
  }

  /** Tells the thread's tap, if it has one, of a part of the result that no tapped query gives. */
  public static void alsoInResult(Object value) {
    QueryTap tap = current();
    if (tap != null) {
      tap.note(value);
    }
  }
}
