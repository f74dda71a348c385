package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import org.jspecify.annotations.Nullable;

/**
 * The plainest condition: a column, an operator and a value, as in {@code price < 5}. Its SQL does
 * not depend on the value.
 */
final class Comparison implements Fragment {
  final Column<?, ?> column;
  final String operator;

  /** Null if the operator takes no value, as IS NULL does. */
  final @Nullable Object stored;

  Comparison(Column<?, ?> column, String operator, @Nullable Object stored) {
    this.column = column;
    this.operator = operator;
    this.stored = stored;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    if (stored == null) {
      column.render(sql, scope);
      sql.append(operator);
    } else {
      column.renderSortable(sql, scope);
      sql.append(operator).value(stored);
    }
  }
}
