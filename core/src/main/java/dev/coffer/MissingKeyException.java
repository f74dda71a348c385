package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * The file looks encrypted, and the driver has no key. Coffer leaves the file as it is, also with
 * {@code moveAsideIfCorrupt()}.
 *
 * <p>It is a {@link CorruptException} because without a key, nothing tells an encrypted file from
 * one that was overwritten with noise.
 */
public final class MissingKeyException extends CorruptException {
  private static final long serialVersionUID = 1L;

  /** Makes one with a cause. */
  public MissingKeyException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
