package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import java.util.List;

/** A part of a statement. */
@FunctionalInterface
public interface Fragment {
  void render(SqlText sql, TableScope scope);

  /** Returns a fragment with some text on either side of it. */
  static Fragment enclose(String before, Fragment inner, String after) {
    return (sql, scope) -> {
      inner.render(sql.append(before), scope);
      sql.append(after);
    };
  }

  /** Returns the test whether {@code left} is one of some stored values. */
  static Fragment isIn(Fragment left, List<?> stored) {
    return (sql, scope) -> {
      left.render(sql, scope);
      sql.append(" IN (").values(stored).append(")");
    };
  }
}
