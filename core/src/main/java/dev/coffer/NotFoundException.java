package dev.coffer;

import org.jspecify.annotations.Nullable;

/** A row that had to be there is not. */
public final class NotFoundException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public NotFoundException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public NotFoundException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
