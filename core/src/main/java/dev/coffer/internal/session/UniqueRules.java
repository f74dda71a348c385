package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the open file among which rows some columns are unique. */
public final class UniqueRules {
  /** The condition of a rule that holds among all rows. */
  public static final String ALWAYS = "1";

  private UniqueRules() {}

  /** Returns the condition of the widest rule that makes the columns unique, or null. */
  public static @Nullable String conditionOf(Session session, String table, List<String> columns) {
    String condition = null;
    for (Object[] index : session.list("PRAGMA index_list(" + quote(table) + ")")) {
      String name = (String) index[1];
      if (Stored.asLong(index[2]) != 0 && isWithin(session, name, columns)) {
        List<String> sql =
            session.strings("SELECT sql FROM sqlite_master WHERE name = ? AND sql NOT NULL", name);
        condition = sql.isEmpty() ? null : new CreateStatement(sql.get(0)).indexCondition();
        if (condition == null) {
          return ALWAYS;
        }
      }
    }
    return condition;
  }

  private static boolean isWithin(Session session, String index, List<String> columns) {
    for (@Nullable Object[] term : session.list("PRAGMA index_info(" + quote(index) + ")")) {
      if (term[2] == null || !Names.contains(columns, (String) term[2])) {
        return false;
      }
    }
    return true;
  }
}
