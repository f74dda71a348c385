package dev.coffer.internal.value;

import dev.coffer.MappingException;
import org.jspecify.annotations.Nullable;

/** Why a time cannot be stored. It can still be compared with those that are. */
public final class OutOfRange extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean late;

  public OutOfRange(boolean late) {
    super(late ? "after the year 9999" : "before the year 0");
    this.late = late;
  }

  /**
   * Returns a text that sorts before or after every stored time, if that is why a value was
   * refused, and else null.
   */
  public static @Nullable String standIn(MappingException refusal) {
    if (!(refusal.getCause() instanceof OutOfRange)) {
      return null;
    }
    return ((OutOfRange) refusal.getCause()).late
        ? "9999-99-99 00:00:00.000000000Z[]"
        : "-999-00-00 00:00:00.000000000Z[]";
  }
}
