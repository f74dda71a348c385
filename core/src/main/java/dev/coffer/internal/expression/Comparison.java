package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The plainest condition: a column, an operator and a value, as in {@code price < 5}. Its SQL does
 * not depend on the value, unless that is a decimal.
 */
final class Comparison implements Fragment {
  final Column<?, ?> column;
  final String operator;

  /** Null if the operator takes no value, as IS NULL does. */
  final @Nullable Object stored;

  /** For a decimal, the value as a number, which {@link RoughDecimals} compares first. */
  final @Nullable BigDecimal number;

  Comparison(
      Column<?, ?> column, String operator, @Nullable Object stored, @Nullable BigDecimal number) {
    this.column = column;
    this.operator = operator;
    this.stored = stored;
    this.number = number;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    if (stored == null) {
      column.render(sql, scope);
      sql.append(operator);
    } else {
      boolean shortened =
          number != null
              && scope.from.shallow
              && RoughDecimals.startCase(sql, scope.alias + "." + column.quoted, operator, number);
      column.renderSortable(sql, scope);
      sql.append(operator).value(stored).append(shortened ? " END" : "");
    }
  }
}
