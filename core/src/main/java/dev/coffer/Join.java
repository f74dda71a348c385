package dev.coffer;

/**
 * A way from the rows of {@code T} to those of {@code B}, made by {@link Expression#join}.
 * Immutable. Not for programs to implement.
 *
 * <p>A query that uses a join in any way has it in its FROM clause, under an alias of its own. As
 * in SQL, a row with several partners then appears once for each.
 */
public interface Join<T, B> {
  /** Returns a new join, whose partners also meet {@code condition}. */
  Join<T, B> on(Condition<B> condition);

  /** Returns a new join that also matches a second pair of columns. */
  <V> Join<T, B> on(Expression<T, V> own, Property<B, V> other);

  /** Returns a value of the partner, to compare, sort, select or join further. */
  <V> Expression<T, V> get(Expression<B, V> expression);

  /** Like {@link #get(Expression)}, for a number. */
  <V extends Number> NumberExpression<T, V> get(NumberExpression<B, V> expression);

  /** Returns a test on the partner. */
  Condition<T> meets(Condition<B> condition);

  /**
   * Returns the whole partner, which can only be selected. It is null where a left join finds none.
   */
  Expression<T, B> entity();

  /** Returns whether a row has any partner. This is a subquery, so it repeats no row. */
  Condition<T> exists();
}
