package dev.coffer.internal.session;

import dev.coffer.spi.SqlCursor;
import org.jspecify.annotations.Nullable;

/**
 * A cursor for which it is cheaper to convert a value than to tell its type, as for Android's
 * windows.
 */
public interface ConvertingCursor extends SqlCursor {
  /**
   * What a value is wanted as. NULL gives null, except in the forms that end in {@code _OR_ZERO}.
   */
  enum Form {
    STORED,
    TEXT,
    INTEGER,
    INTEGER_OR_ZERO,
    REAL,
    REAL_OR_ZERO
  }

  /** Returns a value as {@code CursorWindow} converts it. */
  @Nullable Object getAs(int index, Form wanted);
}
