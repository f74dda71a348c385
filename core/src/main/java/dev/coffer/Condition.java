package dev.coffer;

/**
 * A test on the rows of {@code T}, made by a {@link Property}. Immutable. Not for programs to
 * implement.
 */
public interface Condition<T> {
  /** Both this and {@code other}. */
  Condition<T> and(Condition<T> other);

  /** This, {@code other} or both. */
  Condition<T> or(Condition<T> other);

  /** The opposite of this. */
  Condition<T> not();
}
