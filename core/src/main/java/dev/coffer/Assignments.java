package dev.coffer;

import org.jspecify.annotations.Nullable;

/** New values for the rows of a {@link Selection}. Immutable and safe to share. */
public interface Assignments<T> {
  /** Adds a column to set. */
  <V> Assignments<T> set(Property<T, V> property, @Nullable V value);

  /** Updates the rows, and returns how many there were. */
  int update();
}
