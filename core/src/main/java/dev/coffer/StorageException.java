package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * The file could not be opened or written: it is missing, read-only or on a full or failing disk.
 */
public final class StorageException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public StorageException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
