package dev.coffer;

import org.jspecify.annotations.Nullable;

/** A wait for another thread or process outlasted the timeout. Trying again is safe. */
public final class BusyException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public BusyException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public BusyException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
