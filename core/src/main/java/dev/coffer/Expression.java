package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * A value for each row of {@code T}: a column, or something worked out from columns. Immutable. Not
 * for programs to implement.
 *
 * <p>As in SQL, a row whose value is NULL meets no comparison with a value, nor its negation.
 *
 * @param <T> the entity whose rows are selected
 * @param <V> the value's type
 */
public interface Expression<T, V> {
  /** Is equal to {@code value}. With null, is NULL. */
  Condition<T> eq(@Nullable V value);

  /** Differs from {@code value}. With null, is not NULL. */
  Condition<T> ne(@Nullable V value);

  /** Is less than {@code value}. */
  Condition<T> lt(V value);

  /** Is at most {@code value}. */
  Condition<T> le(V value);

  /** Is greater than {@code value}. */
  Condition<T> gt(V value);

  /** Is at least {@code value}. */
  Condition<T> ge(V value);

  /** Lies between two values, both included. */
  Condition<T> between(V low, V high);

  /**
   * Equals one of {@code values}, of which there may be a million. A null among them matches NULL.
   */
  Condition<T> in(Iterable<? extends @Nullable V> values);

  /** Like {@link #in(Iterable)}. */
  @SuppressWarnings("unchecked") // The array is only read.
  Condition<T> in(@Nullable V... values);

  /** The negation of {@link #in(Iterable)}. */
  Condition<T> notIn(Iterable<? extends @Nullable V> values);

  /** Like {@link #notIn(Iterable)}. */
  @SuppressWarnings("unchecked") // The array is only read.
  Condition<T> notIn(@Nullable V... values);

  /** Is among the values that a subquery gives. As in a list, a NULL among them matches NULL. */
  Condition<T> in(Projection<?, V> subquery);

  /** The negation of {@link #in(Projection)}. */
  default Condition<T> notIn(Projection<?, V> subquery) {
    return in(subquery).not();
  }

  /** Equals another expression of the same row. */
  Condition<T> sameAs(Expression<T, V> other);

  /** Differs from another expression of the same row. */
  default Condition<T> differentFrom(Expression<T, V> other) {
    return sameAs(other).not();
  }

  /** Is less than another expression of the same row. */
  Condition<T> below(Expression<T, V> other);

  /** Is at most another expression of the same row. */
  default Condition<T> atMost(Expression<T, V> other) {
    return above(other).not();
  }

  /** Is greater than another expression of the same row. */
  default Condition<T> above(Expression<T, V> other) {
    return other.below(this);
  }

  /** Is at least another expression of the same row. */
  default Condition<T> atLeast(Expression<T, V> other) {
    return below(other).not();
  }

  /** Is NULL. */
  Condition<T> isNull();

  /** Is not NULL. */
  Condition<T> isNotNull();

  /** Sorts upwards, with NULL first. */
  Ordering<T> asc();

  /** Sorts downwards, with NULL last. */
  Ordering<T> desc();

  /** The number of rows in which this is not NULL. */
  NumberExpression<T, Long> count();

  /** The number of different values, NULL aside. */
  NumberExpression<T, Long> countDistinct();

  /** The least value over the rows. */
  Expression<T, V> min();

  /** The greatest value over the rows. */
  Expression<T, V> max();

  /**
   * The stored value as a whole number, cut off as by SQL's CAST. A time, UUID or enum that is
   * stored as text is refused.
   */
  NumberExpression<T, Long> asLong();

  /**
   * The stored value as the nearest double. This is the way to calculate with decimals, and it is
   * not exact.
   */
  NumberExpression<T, Double> asDouble();

  /**
   * Joins the rows of another table, or of this one, whose column equals this. A row without a
   * partner is left out.
   */
  <B> Join<T, B> join(Property<B, V> other);

  /**
   * Like {@link #join}, but a row without a partner stays, and finds NULL in each of the partner's
   * columns.
   */
  <B> Join<T, B> leftJoin(Property<B, V> other);
}
