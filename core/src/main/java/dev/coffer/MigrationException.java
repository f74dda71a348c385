package dev.coffer;

import org.jspecify.annotations.Nullable;

/** The file could not be brought to the declared schema, and is as it was. */
public final class MigrationException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public MigrationException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public MigrationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
