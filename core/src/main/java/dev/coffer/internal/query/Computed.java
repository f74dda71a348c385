package dev.coffer.internal.query;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.ColumnType;

/** An expression that is no column. */
class Computed<T, V> extends Term<T, V> {
  private final String label;
  private final Fragment fragment;

  Computed(ColumnType<V> type, int depth, String label, Fragment fragment) {
    super(type, depth);
    this.label = label;
    this.fragment = fragment;
  }

  @Override
  void render(SqlText sql, Scope scope) {
    fragment.render(sql, scope);
  }

  @Override
  public String toString() {
    return label;
  }
}
