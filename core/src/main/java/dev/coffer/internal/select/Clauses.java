package dev.coffer.internal.select;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.Ordering;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Computed;
import dev.coffer.internal.expression.Lists;
import dev.coffer.internal.expression.Order;
import dev.coffer.internal.expression.Predicate;
import dev.coffer.internal.expression.TableJoin;
import dev.coffer.internal.expression.Term;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a query on one table, such as WHERE, ORDER BY and LIMIT, and the relations to load
 * with its rows. Never changed once it is shared: each refinement is a copy.
 */
public final class Clauses<T> {
  final BoundTable<T, ?> table;
  @Nullable Predicate<T> where;
  List<Order<T>> orders = Collections.emptyList();
  long limit = -1;
  long offset;
  List<TableJoin<T, ?>> joins = Collections.emptyList();
  List<TableRelation<T, ?>> relations = Collections.emptyList();
  List<Order<T>> groups = Collections.emptyList();
  @Nullable Predicate<T> having;
  boolean distinct;

  /**
   * The GROUP BY or DISTINCT terms, which identify a row of the result in place of the table's key.
   * Null if the query has neither.
   */
  private @Nullable List<Term<T, ?>> identity;

  /**
   * Whether an update or delete is refused until a condition is added. It is set for a query by
   * example whose example object has only its initial values.
   */
  boolean mustBeNarrowed;

  public Clauses(BoundTable<T, ?> table) {
    this.table = table;
  }

  private Clauses<T> copy() {
    Clauses<T> copy = new Clauses<>(table);
    copy.where = where;
    copy.orders = orders;
    copy.limit = limit;
    copy.offset = offset;
    copy.joins = joins;
    copy.relations = relations;
    copy.groups = groups;
    copy.having = having;
    copy.distinct = distinct;
    copy.identity = identity;
    copy.mustBeNarrowed = mustBeNarrowed;
    return copy;
  }

  Clauses<T> join(TableJoin<T, ?> join) {
    Clauses<T> copy = copy();
    copy.joins = Lists.plus(joins, join);
    return copy;
  }

  Clauses<T> with(TableRelation<T, ?> relation) {
    Clauses<T> copy = copy();
    copy.relations = Lists.plus(relations, relation);
    return copy;
  }

  Clauses<T> groupBy(Term<T, ?> term) {
    Clauses<T> copy = copy();
    copy.groups = Lists.plus(groups, new Order<>(term, false));
    copy.identity =
        distinct
            ? identity
            : Lists.plus(identity == null ? Collections.emptyList() : identity, term);
    return copy;
  }

  Clauses<T> having(Condition<T> condition) {
    Clauses<T> copy = copy();
    copy.having = having == null ? Predicate.of(condition) : having.and(condition);
    return copy;
  }

  Clauses<T> distinct(List<Term<T, ?>> terms) {
    Clauses<T> copy = copy();
    copy.distinct = true;
    copy.identity = new ArrayList<>();
    for (Term<T, ?> term : terms) {
      if (term instanceof Column || term instanceof Computed) {
        copy.identity.add(term);
      }
    }
    return copy;
  }

  Clauses<T> unlimited() {
    Clauses<T> copy = copy();
    copy.limit = -1;
    copy.offset = 0;
    return copy;
  }

  Clauses<T> refusingWrites() {
    Clauses<T> copy = copy();
    copy.mustBeNarrowed = true;
    return copy;
  }

  Clauses<T> and(Condition<T> condition) {
    Clauses<T> copy = copy();
    copy.where = where == null ? Predicate.of(condition) : where.and(condition);
    copy.mustBeNarrowed = false;
    return copy;
  }

  Clauses<T> or(Condition<T> condition) {
    Clauses<T> copy = copy();
    copy.where = where == null ? Predicate.of(condition) : where.or(condition);
    copy.mustBeNarrowed &= where != null;
    return copy;
  }

  Clauses<T> orderBy(Ordering<T> ordering) {
    Clauses<T> copy = copy();
    copy.orders = Lists.plus(orders, (Order<T>) requireNonNull(ordering, "ordering"));
    int before = orders.size() - 1;
    if (before >= 0 && orders.get(before).term.type.isZoned()) {
      copy.orders.set(before, orders.get(before).followed());
    }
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

  /**
   * Narrows the rows to at most {@code count} after the first {@code skip}, within any limit that
   * they have.
   */
  Clauses<T> slice(long skip, long count) {
    return limit(limit < 0 ? count : Math.max(0, Math.min(limit - skip, count)))
        .offset(offset + skip);
  }

  /**
   * Returns whether any ordering has a text order, for which a separate statement must rank the
   * texts before the query runs.
   */
  boolean isRanked() {
    for (Order<T> order : orders) {
      if (order.textOrder != null) {
        return true;
      }
    }
    return false;
  }

  boolean isLimited() {
    return limit >= 0 || offset > 0;
  }

  /** Returns the orders asked for, then the key, so that ties always fall the same way. */
  List<Order<T>> totalOrder() {
    List<Order<T>> total = new ArrayList<>(orders);
    List<Term<T, ?>> missing =
        new ArrayList<>(
            identity != null
                ? identity
                : table.identity.isEmpty() ? table.columns : table.identity);
    for (Order<T> order : orders) {
      // Under a text order or by their moments, different keys may tie.
      if (order.textOrder == null && !order.ties) {
        missing.remove(order.term);
      }
    }
    // In the last term's direction, so that an index on that term still serves.
    boolean descending = !orders.isEmpty() && orders.get(orders.size() - 1).descending;
    for (Term<T, ?> term : missing) {
      total.add(new Order<>(term, descending));
    }
    return total;
  }

  static long notNegative(long count, String name) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "The " + name + " must not be negative, but is " + count + ".");
    }
    return count;
  }

  /** Returns the engine to run on, having completed any full-text index that a condition names. */
  Engine readyEngine() {
    if (where != null && table.catalog.anyConditionNamedIndex()) {
      SqlText condition = new SqlText();
      where.render(condition, table.scope());
      table.catalog.completeIndexesNamedIn(condition.toString());
    }
    return table.engine;
  }
}
