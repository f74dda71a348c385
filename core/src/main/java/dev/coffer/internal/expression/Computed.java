package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.ColumnType;

/** An expression that is no column. */
public class Computed<T, V> extends Term<T, V> {
  private final String label;
  private final Fragment fragment;

  Computed(ColumnType<V> type, int depth, String label, Fragment fragment) {
    super(type, depth);
    this.label = label;
    this.fragment = fragment;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    fragment.render(sql, scope);
  }

  @Override
  public String toString() {
    return label;
  }
}
