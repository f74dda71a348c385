package dev.coffer;

import org.jspecify.annotations.Nullable;

/** The file is damaged or is no SQLite database. Coffer leaves it where it is. */
public class CorruptException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public CorruptException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public CorruptException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
