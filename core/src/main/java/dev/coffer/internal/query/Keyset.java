package dev.coffer.internal.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows after a given one. They come as several ranges, since an index can seek to each but not
 * to their union.
 */
final class Keyset {
  private Keyset() {}

  static <T> List<Clauses<T>> after(Clauses<T> clauses, @Nullable T last) {
    clauses.table.checkKeyed();
    Select.checkNoRepeats(clauses, "pageAfter");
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
    @Nullable Object[] row = new EntityWriter<>(clauses.table).write(last);
    List<Clauses<T>> ranges = new ArrayList<>();
    Clauses<T> tied = clauses;
    for (Order<T> each : order) {
      Column<T, ?> column = (Column<T, ?>) each.term;
      Object value = column.sortableOf(row[column.index]);
      // NULL sorts below every value. The nearest range ends up first.
      if (value != null && each.descending) {
        ranges.add(0, tied.and(column.isNull()));
      }
      if (value != null) {
        ranges.add(0, tied.and(column.compareSortable(each.descending ? " < " : " > ", value)));
      } else if (!each.descending) {
        ranges.add(0, tied.and(column.isNotNull()));
      }
      tied = tied.and(value == null ? column.isNull() : column.compareSortable(" = ", value));
    }
    return ranges;
  }
}
