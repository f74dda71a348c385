package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * The key does not open the file. Coffer leaves the file as it is, also with {@code
 * moveAsideIfCorrupt()}.
 */
public final class WrongKeyException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one with a cause. */
  public WrongKeyException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
