package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;

/** Keeps the statements that follow a write, such as those of observers, out of changes(). */
public final class ChangeCount {
  private static final String TABLE = "temp." + Names.RESERVED_PREFIX + "changes";

  private ChangeCount() {}

  /** Returns work for a write with RETURNING, whose count no driver tells. */
  public static <R> Work<R> unknownAfter(Work<R> write) {
    return session -> {
      session.lastChanges = -1;
      return write.run(session);
    };
  }

  /** Returns work that first sets the count, which only a write of that many rows can do. */
  public static <R> Work<R> restoredFor(String sql, Work<R> query) {
    if (!Statement.of(sql).mentions("changes")) {
      return query;
    }
    return session -> {
      int count = session.lastChanges;
      if (count >= 0 && session.number("SELECT changes()") != count) {
        // Without rowids, it leaves the last one alone.
        session.executeOwn(
            "CREATE TABLE IF NOT EXISTS " + TABLE + " (one PRIMARY KEY) WITHOUT ROWID");
        session.executeOwn(
            "REPLACE INTO "
                + TABLE
                + " WITH RECURSIVE ones(one) AS (SELECT 1 UNION ALL SELECT 1 FROM ones LIMIT ?) SELECT one FROM ones",
            (long) count);
      }
      return query.run(session);
    };
  }
}
