package dev.coffer.internal.query;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;
import java.math.BigDecimal;

/**
 * Settles most rows of a comparison or a limited order of decimals by their doubles, so that only
 * the close ones need the costly exact key.
 */
final class RoughDecimals {
  /** A longer condition is not written twice. */
  private static final int MOST_VALUES = 400;

  private RoughDecimals() {}

  /**
   * Returns {@code exact}, which compares a term with a number by an operator, with a shortcut
   * before it.
   */
  static <T> Predicate<T> compare(
      Term<T, ?> term, String operator, BigDecimal number, Predicate<T> exact) {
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
          term.render(sql.append("CASE WHEN CAST("), scope);
          sql.append(" AS REAL) < ")
              .value(bounds[0])
              .append(operator.contains("<") ? " THEN 1" : " THEN 0");
          term.render(sql.append(" WHEN CAST("), scope);
          sql.append(" AS REAL) > ")
              .value(bounds[1])
              .append(operator.contains(">") ? " THEN 1" : " THEN 0");
          exact.renderBare(sql.append(" ELSE "), scope);
          sql.append(" END");
        });
  }

  /**
   * Appends to a WHERE clause a condition that leaves out the rows that lie well beyond the limit,
   * if the clauses sort by a decimal first.
   *
   * @param rows the FROM and WHERE clauses so far
   */
  static void narrowToLimit(Clauses<?> clauses, Scope scope, SqlText rows) {
    Order<?> first = clauses.orders.get(0);
    boolean singleRows =
        !clauses.distinct
            && clauses.groups.isEmpty()
            && clauses.having == null
            && !scope.from.anyAggregate;
    // A condition with random() would pick other rows the second time. The other two nest deeply.
    boolean repeatable =
        rows.valueCount() <= MOST_VALUES
            && !rows.toString().matches("(?is).*(random|replace\\(|select).*");
    if (!singleRows || !(first.term instanceof Column) || !scope.from.shallow || !repeatable) {
      return;
    }
    String rough = DecimalOrder.roughSql(scope.alias + "." + ((Column<?, ?>) first.term).quoted);
    SqlText last =
        new SqlText()
            .append("SELECT " + rough + " AS coffer_last")
            .append(rows)
            .append(
                " ORDER BY 1"
                    + (first.descending ? " DESC" : "")
                    + " LIMIT 1 OFFSET "
                    + (clauses.offset + clauses.limit - 1));
    // Where a value is NULL, or there are fewer rows than the limit, the row stays.
    rows.append(
            (clauses.where == null ? " WHERE" : " AND")
                + " coalesce("
                + rough
                + (first.descending ? " >= (SELECT coffer_last - " : " <= (SELECT coffer_last + ")
                + DecimalOrder.marginSql("coffer_last")
                + " FROM (")
        .append(last)
        .append(")), 1)");
  }
}
