package dev.coffer.internal.select;

import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Order;
import dev.coffer.internal.expression.TableScope;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;

/**
 * Speeds up ORDER BY a decimal with a LIMIT. The exact sort key is costly, so this first finds the
 * last wanted row by its double, and leaves out the rows that lie clearly beyond that one.
 */
final class DecimalLimit {
  /** A longer condition is not written twice. */
  private static final int MOST_VALUES = 400;

  private DecimalLimit() {}

  /**
   * Appends to a WHERE clause a condition that leaves out the rows that lie well beyond the limit,
   * if the clauses sort by a decimal first.
   *
   * @param rows the FROM and WHERE clauses so far
   */
  static void narrowToLimit(Clauses<?> clauses, TableScope scope, SqlText rows) {
    Order<?> first = clauses.orders.get(0);
    boolean singleRows =
        !clauses.distinct
            && clauses.groups.isEmpty()
            && clauses.having == null
            && !scope.from.anyAggregate;
    // The condition is written a second time, and further down. There it must pick the same rows,
    // and not nest too deeply for an old SQLite's parser.
    boolean repeatable =
        rows.valueCount() <= MOST_VALUES
            && !rows.has(SqlText.Trait.UNKNOWN_FUNCTION)
            && !rows.has(SqlText.Trait.SUBQUERY)
            && !rows.has(SqlText.Trait.DEEP);
    if (!singleRows || !(first.term instanceof Column) || !scope.from.shallow || !repeatable) {
      return;
    }
    String rough = DecimalOrder.roughSql(scope.alias + "." + ((Column<?, ?>) first.term).quoted);
    long offset = clauses.offset + clauses.limit - 1;
    SqlText last =
        new SqlText()
            .append("SELECT " + rough + " AS coffer_last")
            .append(rows)
            .append(
                " ORDER BY 1" + (first.descending ? " DESC" : "") + " LIMIT 1 OFFSET " + offset);
    String within = first.descending ? " >= (SELECT coffer_last - " : " <= (SELECT coffer_last + ";
    // Where a value is NULL, or there are fewer rows than the limit, the row stays.
    rows.note(SqlText.Trait.SUBQUERY)
        .append(clauses.where == null ? " WHERE" : " AND")
        .append(" coalesce(" + rough + within + DecimalOrder.marginSql("coffer_last") + " FROM (")
        .append(last)
        .append(")), 1)");
  }
}
