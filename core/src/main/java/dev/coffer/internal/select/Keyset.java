package dev.coffer.internal.select;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Order;
import dev.coffer.internal.expression.Predicate;
import dev.coffer.internal.session.Ranks;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Ranking;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the queries for keyset paging, which find the rows that sort after a given one. For ORDER
 * BY name, id, they find first the rows with the same name and a greater id, and then those with a
 * greater name. They are separate queries because SQLite can seek an index to each range, but not
 * to their union.
 */
final class Keyset {
  private Keyset() {}

  /**
   * Returns the queries whose results, one after another, are the rows after {@code last}, or all
   * rows if that is null. Under a text order, they may end after {@code size} further groups of
   * equal texts, which is enough for a page.
   */
  static <T> List<Clauses<T>> after(
      Session session, Clauses<T> clauses, @Nullable T last, int size) {
    clauses.table.checkKeyed();
    Select.checkNoRepeats(session, clauses, "pageAfter");
    List<Order<T>> order = clauses.totalOrder();
    for (Order<T> each : order) {
      if (!(each.term instanceof Column)) {
        throw new IllegalArgumentException(
            "pageAfter sorts by the table's own columns, and "
                + each.term
                + " is none. Use page().");
      }
    }
    if (last == null) {
      return new ArrayList<>(Collections.singleton(clauses));
    }
    @Nullable Object[] row = new RowEncoder<>(clauses.table).write(last);
    List<Clauses<T>> ranges = new ArrayList<>();
    Clauses<T> tied = clauses;
    for (Order<T> each : order) {
      Column<T, ?> column = (Column<T, ?>) each.term;
      Object value = column.sortableOf(row[column.index]);
      // NULL sorts below every value, so in descending order the NULLs are still to come. Each
      // range is added at the front, because it lies closer to the last row than those before it.
      if (value != null && each.descending) {
        ranges.add(0, tied.and(column.isNull()));
      }
      if (value == null) {
        if (!each.descending) {
          ranges.add(0, tied.and(column.isNotNull()));
        }
        tied = tied.and(column.isNull());
      } else if (each.ties) {
        ranges.add(0, tied.and(column.compare(each.descending ? " < " : " > ", value)));
        tied = tied.and(column.compare(" = ", value));
      } else if (each.textOrder == null) {
        ranges.add(0, tied.and(column.compareSortable(each.descending ? " < " : " > ", value)));
        tied = tied.and(column.compareSortable(" = ", value));
      } else {
        List<List<String>> rest = textsFrom(session, tied, each, value.toString());
        ranges.add(
            0, tied.and(isAmong(column, rest.subList(1, (int) Math.min(rest.size(), 1L + size)))));
        tied = tied.and(isAmong(column, rest.subList(0, 1)));
      }
    }
    return ranges;
  }

  /**
   * Returns the texts that tie with {@code start}, and then each further group of the rows' texts
   * in the order's direction.
   */
  private static <T> List<List<String>> textsFrom(
      Session session, Clauses<T> rows, Order<T> order, String start) {
    SqlText texts = Select.of(rows, order.term, false).append(" UNION ALL SELECT ").value(start);
    List<List<String>> sorted =
        Ranks.sort(session, new Ranking(requireNonNull(order.textOrder), texts));
    if (order.descending) {
      Collections.reverse(sorted);
    }
    int first = 0;
    while (!sorted.get(first).contains(start)) {
      first++;
    }
    return sorted.subList(first, sorted.size());
  }

  private static <T> Predicate<T> isAmong(Column<T, ?> column, List<List<String>> groups) {
    List<String> texts = new ArrayList<>();
    for (List<String> group : groups) {
      texts.addAll(group);
    }
    return new Predicate<>(Fragment.isIn(Fragment.enclose("", column, " COLLATE BINARY"), texts));
  }
}
