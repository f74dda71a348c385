package dev.coffer;

import org.jspecify.annotations.Nullable;

/** New values for the rows of a {@link Selection}. Immutable and safe to share. */
public interface Assignments<T> {
  /** Adds a column to set. */
  <V> Assignments<T> set(Property<T, V> property, @Nullable V value);

  /** Adds a column to set to an expression over the old row, such as {@code STARS.plus(1)}. */
  <V> Assignments<T> setTo(Property<T, V> property, Expression<T, V> value);

  /** Updates the rows, and returns how many there were. */
  int update();
}
