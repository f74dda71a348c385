package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * A value could not be stored or read exactly. The message names the table, the column and the row.
 */
public final class MappingException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** Makes one without a cause. */
  public MappingException(String message) {
    super(message);
  }

  /** Makes one with a cause. */
  public MappingException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
