package dev.coffer;

/**
 * A column and a direction, made by a {@link Property}. Immutable. Not for programs to implement.
 */
public interface Ordering<T> {
  /** Returns the same column in the other direction. */
  Ordering<T> reversed();
}
