package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;

/** A part of a statement. */
@FunctionalInterface
public interface Fragment {
  void render(SqlText sql, TableScope scope);
}
