package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;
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

  /** For a decimal, the value as a number, whose double is compared first. */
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
      return;
    }
    double[] bounds =
        number != null && scope.from.shallow ? DecimalOrder.roughBounds(number) : null;
    if (bounds != null) {
      // The doubles settle most rows, so that only the close ones need the costly exact key.
      String rough = DecimalOrder.roughSql(scope.alias + "." + column.quoted);
      sql.append("CASE WHEN " + rough + " < ").value(bounds[0]);
      sql.append(operator.contains("<") ? " THEN 1" : " THEN 0");
      sql.append(" WHEN " + rough + " > ").value(bounds[1]);
      sql.append(operator.contains(">") ? " THEN 1" : " THEN 0").append(" ELSE ");
    }
    if (number == null) {
      column.renderSortable(sql, scope);
      sql.append(operator).value(stored);
    } else {
      renderExactly(number, sql.note(SqlText.Trait.DEEP), scope);
    }
    sql.append(bounds == null ? "" : " END");
  }

  /**
   * For a negative number, this asks whether {@code 5 < -price} in the place of {@code price < -5}.
   */
  private void renderExactly(BigDecimal value, SqlText sql, TableScope scope) {
    DecimalOrder order = column.decimals();
    if (value.signum() < 0) {
      column.renderIn(
          order.plainKeySql(true), sql.value(order.plainKey(value.abs())).append(operator), scope);
    } else {
      column.renderIn(order.plainKeySql(false), sql, scope);
      sql.append(operator).value(order.plainKey(value));
    }
  }
}
