package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.Ordering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a selection says about its rows. Never changed once it is shared: each refinement is a copy.
 */
final class Clauses<T> {
  final BoundTable<T, ?> table;
  @Nullable Predicate<T> where;
  List<Order<T>> orders = Collections.emptyList();
  long limit = -1;
  long offset;

  Clauses(BoundTable<T, ?> table) {
    this.table = table;
  }

  private Clauses<T> copy() {
    Clauses<T> copy = new Clauses<>(table);
    copy.where = where;
    copy.orders = orders;
    copy.limit = limit;
    copy.offset = offset;
    return copy;
  }

  Clauses<T> and(Condition<T> condition) {
    Clauses<T> copy = copy();
    copy.where = where == null ? Predicate.of(condition) : where.and(condition);
    return copy;
  }

  Clauses<T> or(Condition<T> condition) {
    Clauses<T> copy = copy();
    copy.where = where == null ? Predicate.of(condition) : where.or(condition);
    return copy;
  }

  Clauses<T> orderBy(Ordering<T> ordering) {
    Clauses<T> copy = copy();
    copy.orders = plus(orders, (Order<T>) requireNonNull(ordering, "ordering"));
    return copy;
  }

  Clauses<T> limit(long count) {
    Clauses<T> copy = copy();
    copy.limit = notNegative(count, "limit");
    return copy;
  }

  Clauses<T> offset(long count) {
    Clauses<T> copy = copy();
    copy.offset = notNegative(count, "offset");
    return copy;
  }

  /** Narrows the rows to at most {@code count}, within any limit that they have. */
  Clauses<T> atMost(long count) {
    return limit(limit < 0 ? count : Math.min(limit, count));
  }

  boolean isLimited() {
    return limit >= 0 || offset > 0;
  }

  /** Returns the orders asked for, then the key, so that ties always fall the same way. */
  List<Order<T>> totalOrder() {
    List<Order<T>> total = new ArrayList<>(orders);
    List<Column<T, ?>> missing = new ArrayList<>(table.identity);
    for (Order<T> order : orders) {
      missing.remove(order.term);
    }
    // In the last term's direction, so that an index on that term still serves.
    boolean descending = !orders.isEmpty() && orders.get(orders.size() - 1).descending;
    for (Column<T, ?> column : missing) {
      total.add(new Order<>(column, descending));
    }
    return total;
  }

  static <E> List<E> plus(List<E> list, E element) {
    List<E> longer = new ArrayList<>(list);
    longer.add(element);
    return longer;
  }

  private static long notNegative(long count, String name) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "The " + name + " must not be negative, but is " + count + ".");
    }
    return count;
  }
}
