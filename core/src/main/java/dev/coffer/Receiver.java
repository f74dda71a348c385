package dev.coffer;

import org.jspecify.annotations.Nullable;

/** Takes a value. It stands in for {@code Consumer}, which older Android levels lack. */
@FunctionalInterface
public interface Receiver<T extends @Nullable Object> {
  /** Handles one value. */
  void accept(T value);
}
