package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * Turns one value into another. It stands in for {@code Function}, which older Android levels lack.
 */
@FunctionalInterface
public interface Transform<A extends @Nullable Object, B extends @Nullable Object> {
  /** Returns what {@code value} becomes. */
  B apply(A value);
}
