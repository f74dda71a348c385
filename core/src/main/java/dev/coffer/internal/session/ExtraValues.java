package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Ranking;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the values that exceed the bind limit in a temporary table, so that one statement can still
 * see them all. It also fills the {@link Ranks} by which the statement sorts.
 */
final class ExtraValues implements AutoCloseable {
  private static final String TABLE = "temp." + Names.RESERVED_PREFIX + "arg";

  /** Before SQLite 3.8.8, a VALUES list holds at most 500 rows. */
  private static final int ROWS_PER_STATEMENT = 500;

  final String sql;
  private final Session session;
  private final List<Ranking> rankings;
  private final List<@Nullable Object> bound = new ArrayList<>();
  private final List<@Nullable Object> spilled = new ArrayList<>();

  ExtraValues(Session session, SqlText text) {
    this.session = session;
    this.rankings = text.rankings();
    this.sql =
        text.render(
            bound, spilled, TABLE, text.dependsOnCollations() && session.hasOtherCollations());
  }

  /** Fills the table if it is needed, and returns the values to bind. */
  @Nullable Object[] load() {
    if (!rankings.isEmpty()) {
      Ranks.fill(session, rankings);
    }
    if (!spilled.isEmpty()) {
      session.executeOwn("CREATE TABLE IF NOT EXISTS " + TABLE + " (value)");
      session.executeOwn("DELETE FROM " + TABLE);
      insert(session, TABLE, 1, spilled);
    }
    return bound.toArray();
  }

  /** Inserts rows of {@code width} values each, with as few statements as SQLite allows. */
  static void insert(
      Session session, String table, int width, List<? extends @Nullable Object> values) {
    int step = width * Math.min(ROWS_PER_STATEMENT, SqlText.BIND_LIMIT / width);
    for (int from = 0; from < values.size(); from += step) {
      List<? extends @Nullable Object> part =
          values.subList(from, Math.min(values.size(), from + step));
      String rows = SqlText.repeat("(" + SqlText.marks(width) + ")", part.size() / width);
      session.executeOwn("INSERT INTO " + table + " VALUES " + rows, part.toArray());
    }
  }

  @Override
  public void close() {
    if (!rankings.isEmpty() && !session.transaction.isLost()) {
      Ranks.clear(session);
    }
    if (!spilled.isEmpty() && !session.transaction.isLost()) {
      session.executeOwn("DELETE FROM " + TABLE);
    }
  }
}
