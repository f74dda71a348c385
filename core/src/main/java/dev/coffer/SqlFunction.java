package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * A function that SQL can call. It runs on the thread of the statement, and must not use the store.
 */
@FunctionalInterface
public interface SqlFunction {
  /**
   * Each argument is null, a Long, a Double, a String or a byte array. The result is one of those,
   * an Integer, a Float or a Boolean.
   */
  @Nullable Object apply(@Nullable Object[] arguments);
}
