package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * The file could not be opened or written: it is missing, read-only or on a full or failing disk.
 */
public final class StorageException extends CofferException {
  private static final long serialVersionUID = 1L;

  public StorageException(String message) {
    super(message);
  }

  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
