package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;
import java.math.BigDecimal;

/**
 * Settles most rows of a comparison of decimals by their doubles, so that only the close ones need
 * the costly exact key.
 */
final class RoughDecimals {

  private RoughDecimals() {}

  /**
   * Writes a CASE up to its ELSE, where the exact comparison goes. Returns false, and writes
   * nothing, if a double cannot stand for the number.
   */
  static boolean startCase(SqlText sql, String column, String operator, BigDecimal number) {
    double[] bounds = DecimalOrder.roughBounds(number);
    if (bounds == null) {
      return false;
    }
    String rough = DecimalOrder.roughSql(column);
    sql.append("CASE WHEN " + rough + " < ")
        .value(bounds[0])
        .append(operator.contains("<") ? " THEN 1" : " THEN 0")
        .append(" WHEN " + rough + " > ")
        .value(bounds[1])
        .append(operator.contains(">") ? " THEN 1" : " THEN 0")
        .append(" ELSE ");
    return true;
  }
}
