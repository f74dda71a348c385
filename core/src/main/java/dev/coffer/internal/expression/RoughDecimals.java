package dev.coffer.internal.expression;

import dev.coffer.internal.value.DecimalOrder;
import java.math.BigDecimal;

/**
 * Settles most rows of a comparison of decimals by their doubles, so that only the close ones need
 * the costly exact key.
 */
final class RoughDecimals {

  private RoughDecimals() {}

  /**
   * Returns {@code exact}, which compares a column with a number by an operator, with a shortcut
   * before it.
   */
  static <T> Predicate<T> compare(
      Column<T, ?> column, String operator, BigDecimal number, Predicate<T> exact) {
    double[] bounds = DecimalOrder.roughBounds(number);
    if (bounds == null) {
      return exact;
    }
    return new Predicate<>(
        (sql, scope) -> {
          if (!scope.from.shallow) {
            exact.renderBare(sql, scope);
            return;
          }
          String rough = DecimalOrder.roughSql(scope.alias + "." + column.quoted);
          sql.append("CASE WHEN " + rough + " < ")
              .value(bounds[0])
              .append(operator.contains("<") ? " THEN 1" : " THEN 0")
              .append(" WHEN " + rough + " > ")
              .value(bounds[1])
              .append(operator.contains(">") ? " THEN 1" : " THEN 0");
          exact.renderBare(sql.append(" ELSE "), scope);
          sql.append(" END");
        });
  }
}
