package dev.coffer.internal.select;

import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Predicate;
import dev.coffer.internal.expression.TableJoin;
import dev.coffer.internal.expression.TableScope;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.UniqueRules;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Ranking;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the SELECT statement of some clauses. */
final class Select {
  private Select() {}

  /** With {@code ordered} unset, the rows come in any order, which suffices to count them. */
  static <T> SqlText of(Clauses<T> clauses, Fragment columns, boolean ordered) {
    return of(clauses, columns, ordered, clauses.where == null || clauses.where.isShallow());
  }

  /** Like {@link #of}, for a place within another statement. */
  static <T> SqlText inner(Clauses<T> clauses, Fragment columns, boolean ordered) {
    return of(clauses, columns, ordered, false).note(SqlText.Trait.SUBQUERY);
  }

  private static <T> SqlText of(
      Clauses<T> clauses, Fragment columns, boolean ordered, boolean shallow) {
    TableScope scope = clauses.table.scope();
    scope.from.shallow = shallow;
    for (TableJoin<T, ?> join : clauses.joins) {
      scope.enter(join);
    }
    SqlText head = new SqlText().append(clauses.distinct ? "SELECT DISTINCT " : "SELECT ");
    columns.render(head, scope);
    SqlText tail = new SqlText();
    if (clauses.where != null) {
      clauses.where.render(tail.append(" WHERE "), scope);
    }
    list(" GROUP BY ", clauses.groups, tail, scope);
    if (clauses.having != null) {
      // An old SQLite takes no HAVING without a GROUP BY.
      clauses.having.render(
          tail.append(clauses.groups.isEmpty() ? " GROUP BY '' HAVING " : " HAVING "), scope);
    }
    // The order is rendered even if it is not used, since it may add a join that changes the rows.
    boolean sorted = clauses.isLimited() || !clauses.orders.isEmpty();
    SqlText order = new SqlText();
    if (sorted) {
      list(" ORDER BY ", clauses.totalOrder(), order, scope);
    }
    SqlText rows =
        new SqlText().append(" FROM " + clauses.table.quoted).append(scope.from.joins).append(tail);
    if (ordered
        && clauses.limit > 0
        && clauses.limit + clauses.offset > 0
        && !clauses.orders.isEmpty()
        && clauses.orders.get(0).term.type.isDecimal()) {
      DecimalLimit.narrowToLimit(clauses, scope, rows);
    }
    head.append(rows);
    if (sorted && ordered) {
      for (Ranking ranking : order.rankings()) {
        ranking.texts.append(rows);
      }
      head.append(order);
    }
    if (sorted && ordered && !clauses.distinct && clauses.groups.isEmpty()) {
      for (String key : scope.from.repeating) {
        head.append(", " + key);
      }
    }
    if (clauses.isLimited()) {
      // As text: the numbers cannot inject anything, and there may be no bind variable to spare.
      head.append(
          " LIMIT " + clauses.limit + (clauses.offset > 0 ? " OFFSET " + clauses.offset : ""));
    }
    return head;
  }

  static void list(
      String keyword, List<? extends Fragment> fragments, SqlText sql, TableScope scope) {
    for (int i = 0; i < fragments.size(); i++) {
      fragments.get(i).render(sql.append(i == 0 ? keyword : ", "), scope);
    }
  }

  static long count(Session session, Clauses<?> clauses, Fragment columns, boolean summarizes) {
    if (summarizes || clauses.isLimited()) {
      Fragment selected = summarizes ? columns : joinsOf(columns, "1");
      return session.number(OffsetPages.countOf(of(clauses, selected, false)));
    }
    return session.number(of(clauses, joinsOf(columns, "count(*)"), false));
  }

  /**
   * Returns a select list of just {@code instead}, which still adds the joins that {@code columns}
   * needs.
   */
  private static Fragment joinsOf(Fragment columns, String instead) {
    return (sql, scope) -> {
      columns.render(new SqlText(), scope);
      sql.append(instead);
    };
  }

  /**
   * Refuses clauses whose rows the table's key does not tell apart. With a session, a join to any
   * unique columns passes.
   */
  static void checkNoRepeats(@Nullable Session session, Clauses<?> clauses, String what) {
    TableScope.From[] from = new TableScope.From[1];
    of(clauses, (sql, scope) -> from[0] = scope.from, true);
    boolean repeats = false;
    for (List<String> matched : from[0].matched) {
      List<String> columns = matched.subList(1, matched.size());
      repeats |=
          session == null
              || !UniqueRules.ALWAYS.equals(
                  UniqueRules.conditionOf(session, matched.get(0), columns));
    }
    if (repeats) {
      throw new IllegalArgumentException(
          what
              + " cannot follow a join that may repeat a row. Use the join's exists(), or limit the result itself.");
    }
  }

  /**
   * Returns a condition on the table alone that picks the rows of the clauses, whatever joins and
   * limits those have.
   */
  static <T> Predicate<T> among(Clauses<T> clauses) {
    if (clauses.table.identity.isEmpty()) {
      throw new UnsupportedOperationException(
          clauses.table.name
              + " is a view, whose rows have no key to pick them by. Leave out the limit, or write this as a @Query.");
    }
    // A composite key becomes text, for want of row values before SQLite 3.15.
    Fragment identity =
        (sql, scope) -> {
          List<String> parts = new ArrayList<>();
          for (Column<T, ?> column : clauses.table.identity) {
            String value = scope.alias + "." + column.quoted;
            parts.add(
                clauses.table.identity.size() == 1
                    ? value
                    : "quote(" + value + ") || hex(" + value + ")");
          }
          sql.append(Names.join(" || ',' || ", parts));
        };
    return new Predicate<>(
        (sql, scope) -> {
          identity.render(sql, scope);
          sql.append(" IN (").append(inner(clauses, identity, true)).append(")");
        });
  }
}
