package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table. Immutable and safe to share: each refinement returns a new selection, and
 * nothing is read until a result is asked for.
 *
 * <p>Rows that tie in the order asked for, and limited rows with no order, are sorted by key.
 */
public interface Selection<T> {
  /** Keeps only the rows that also meet {@code condition}. */
  Selection<T> and(Condition<T> condition);

  /** Adds the rows that meet {@code condition}. On {@code all()}, it starts the condition. */
  Selection<T> or(Condition<T> condition);

  /** Sorts the rows. A second call adds to the first. */
  Selection<T> orderBy(Ordering<T> ordering);

  /** Sorts by two terms. */
  default Selection<T> orderBy(Ordering<T> first, Ordering<T> second) {
    return orderBy(first).orderBy(second);
  }

  /** Sorts by three terms. */
  default Selection<T> orderBy(Ordering<T> first, Ordering<T> second, Ordering<T> third) {
    return orderBy(first, second).orderBy(third);
  }

  /** Keeps at most {@code count} rows. */
  Selection<T> limit(long count);

  /** Skips the first {@code count} rows. */
  Selection<T> offset(long count);

  /** Returns the rows. */
  List<T> list();

  /** Returns the first row, or null. */
  @Nullable T first();

  /** Returns the number of rows that {@link #list} would give. */
  long count();

  /** Returns whether there is a row. */
  boolean exists();

  /**
   * Hands the rows to {@code action} one by one, without collecting them. They are the rows as they
   * were at the start, whatever {@code action} or another thread writes meanwhile.
   */
  void forEach(Receiver<? super T> action);

  /** Deletes the rows, and returns how many there were. */
  int delete();

  /** Starts an update of the rows, which {@link Assignments#update} runs. */
  <V> Assignments<T> set(Property<T, V> property, @Nullable V value);
}
