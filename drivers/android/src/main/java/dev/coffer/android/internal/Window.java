package dev.coffer.android.internal;

import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.internal.session.ConvertingCursor;

/** The first rows of a result, as many as one window holds. */
public interface Window extends ConvertingCursor, TypedCursor {
  /** Returns whether the result has no further rows. */
  boolean isComplete();

  /** Returns how many rows it holds. */
  int rows();

  /** Returns the integer in the last column of the last row that it holds. */
  long lastNumber();

  /** Like {@link #close}, but keeps the CursorWindow for the next query, however much it held. */
  void closeKeepingWindow();
}
