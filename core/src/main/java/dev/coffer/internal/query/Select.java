package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Stored;
import java.util.List;

/** Writes the SELECT statement of some clauses. */
final class Select {
  private Select() {}

  /** With {@code ordered} unset, the rows come in any order, which suffices to count them. */
  static <T> SqlText of(Clauses<T> clauses, Fragment columns, boolean ordered) {
    Scope scope = clauses.table.scope();
    SqlText sql = new SqlText().append("SELECT ");
    columns.render(sql, scope);
    sql.append(" FROM " + clauses.table.quoted);
    if (clauses.where != null) {
      clauses.where.render(sql.append(" WHERE "), scope);
    }
    if (ordered && (clauses.isLimited() || !clauses.orders.isEmpty())) {
      list(" ORDER BY ", clauses.totalOrder(), sql, scope);
    }
    if (clauses.isLimited()) {
      // As text: the numbers cannot inject anything, and there may be no bind variable to spare.
      sql.append(
          " LIMIT " + clauses.limit + (clauses.offset > 0 ? " OFFSET " + clauses.offset : ""));
    }
    return sql;
  }

  static void list(String keyword, List<? extends Fragment> fragments, SqlText sql, Scope scope) {
    for (int i = 0; i < fragments.size(); i++) {
      fragments.get(i).render(sql.append(i == 0 ? keyword : ", "), scope);
    }
  }

  static <T> SqlText entities(Clauses<T> clauses) {
    return of(clauses, (sql, scope) -> sql.append(clauses.table.selectList(scope.alias)), true);
  }

  static long count(Session session, Clauses<?> clauses) {
    SqlText sql =
        clauses.isLimited()
            ? new SqlText()
                .append("SELECT count(*) FROM (")
                .append(of(clauses, (out, scope) -> out.append("1"), false))
                .append(")")
            : of(clauses, (out, scope) -> out.append("count(*)"), false);
    try (Rows rows = session.query(sql)) {
      return rows.next() ? Stored.asLong(requireNonNull(rows.get(0))) : 0;
    }
  }
}
