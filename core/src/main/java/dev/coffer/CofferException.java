package dev.coffer;

import org.jspecify.annotations.Nullable;

/** A failure of the database. Subclasses mark the causes that a program may want to handle. */
public class CofferException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public CofferException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public CofferException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
