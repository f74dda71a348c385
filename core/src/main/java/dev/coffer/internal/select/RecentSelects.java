package dev.coffer.internal.select;

import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Order;
import dev.coffer.internal.session.QueryTap;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Remembers the SQL of a table's plain queries, since a screen asks the same again and again with
 * other values.
 *
 * <p>A query's shape is all that decides its SQL. For {@code where(ID.lt(7)).limit(20)} that is the
 * column, the operator and the limit, but not the 7.
 */
final class RecentSelects {
  private static final int MOST_SHAPES = 64;

  private final Map<List<Object>, String> sqlByShape = new ConcurrentHashMap<>();

  /** Runs the SELECT of whole entities. */
  static <T> Rows query(Session session, Clauses<T> clauses, Fragment columns) {
    List<Object> shape = new ArrayList<>(16);
    List<Object> values = new ArrayList<>(4);
    if (QueryTap.isActive() || !addShape(clauses, shape, values)) {
      return session.query(Select.of(clauses, columns, true));
    }
    Map<List<Object>, String> known =
        clauses.table.part(RecentSelects.class, table -> new RecentSelects()).sqlByShape;
    String sql = known.get(shape);
    if (sql == null) {
      // Paging by an offset makes new shapes without end.
      if (known.size() >= MOST_SHAPES) {
        known.clear();
      }
      sql = Select.of(clauses, columns, true).toString();
      known.put(shape, sql);
    }
    return session.query(sql, values.toArray());
  }

  /** Returns false for a query that is not plain enough to have a shape. */
  private static <T> boolean addShape(Clauses<T> clauses, List<Object> shape, List<Object> values) {
    if (!clauses.joins.isEmpty() || clauses.table.catalog.hasOtherSpellings()) {
      return false;
    }
    shape.add(clauses.limit);
    shape.add(clauses.offset);
    for (Order<T> order : clauses.orders) {
      if (!(order.term instanceof Column)
          || order.textOrder != null
          || order.term.type.isDecimal()) {
        return false;
      }
      shape.add(order.descending);
      shape.add(order.term);
    }
    return clauses.where == null || clauses.where.addShape(shape, values);
  }
}
