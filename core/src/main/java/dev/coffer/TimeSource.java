package dev.coffer;

/** A clock. It stands in for {@code java.time.Clock}, which older Android levels lack. */
@FunctionalInterface
public interface TimeSource {
  /** Returns the present time in milliseconds since the epoch. */
  long millis();
}
