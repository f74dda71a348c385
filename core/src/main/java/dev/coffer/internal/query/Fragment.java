package dev.coffer.internal.query;

import dev.coffer.internal.sql.SqlText;

/** A part of a statement. */
@FunctionalInterface
interface Fragment {
  void render(SqlText sql, Scope scope);
}
