package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * Chosen values of the rows of {@code T}, each row or group of them as an {@code R}. Immutable and
 * safe to share.
 */
public interface Projection<T, R extends @Nullable Object> extends Results<R> {
  /** Builds a result from two values, as a record's constructor can. */
  @FunctionalInterface
  interface Two<A, B, R> {
    /** Either value may be null. */
    R combine(A a, B b);
  }

  /** Builds a result from three values. */
  @FunctionalInterface
  interface Three<A, B, C, R> {
    /** Any value may be null. */
    R combine(A a, B b, C c);
  }

  /** The chosen values of the current row. It is valid only during the call that gets it. */
  interface Values<T> {
    /** Returns the value of one of the very expressions that were chosen. */
    <V> @Nullable V get(Expression<T, V> expression);
  }

  /** Leaves out repeated results. */
  Projection<T, R> distinct();

  /** Gives one result for each value of {@code expression}. A second call adds to the first. */
  Projection<T, R> groupBy(Expression<T, ?> expression);

  /** Keeps only the groups that meet {@code condition}. */
  Projection<T, R> having(Condition<T> condition);

  /** Sorts the results. A second call adds to the first. */
  Projection<T, R> orderBy(Ordering<T> ordering);

  /** Keeps at most {@code count} results. */
  Projection<T, R> limit(long count);

  /** Skips the first {@code count} results. */
  Projection<T, R> offset(long count);
}
