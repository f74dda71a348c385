package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Ranking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A temporary table that gives each text its place in a {@link Ranking}. Most drivers take no
 * collation, so this stands in for one.
 */
public final class Ranks {
  /** Its columns are {@code ranking}, {@code value} and {@code place}. */
  public static final String TABLE = "temp." + Names.RESERVED_PREFIX + "rank";

  private Ranks() {}

  /** Returns a ranking's texts from the least upwards, with those that tie in one inner list. */
  public static List<List<String>> sort(Session session, Ranking ranking) {
    Set<String> texts = new HashSet<>();
    try (Rows rows = session.queryUntapped(ranking.texts)) {
      while (rows.next()) {
        Object text = rows.get(0);
        if (text != null) {
          texts.add(text.toString());
        }
      }
    }
    return ranking.order.sort(texts);
  }

  static void fill(Session session, List<Ranking> rankings) {
    // All are read first, since the query of one may need this table itself.
    List<Object> values = new ArrayList<>();
    for (Ranking ranking : rankings) {
      long place = 0;
      for (List<String> tied : sort(session, ranking)) {
        for (String text : tied) {
          Collections.addAll(values, ranking.id, text, place);
        }
        place++;
      }
    }
    session.executeOwn(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (ranking INTEGER, value TEXT, place INTEGER, PRIMARY KEY (ranking, value)) WITHOUT ROWID");
    clear(session);
    ExtraValues.insert(session, TABLE, 3, values);
  }

  static void clear(Session session) {
    session.executeOwn("DELETE FROM " + TABLE);
  }
}
