package dev.coffer.encryption.internal;

import dev.coffer.spi.SqlConnection;
import org.jspecify.annotations.Nullable;

/**
 * A library that reads SQLCipher's files, set to one of them. A raw key is spelled {@code x'...'}.
 */
public interface CipherLibrary {
  /** A raw key for asking a connection for the salt, which it tells only once it has a key. */
  String ANY_KEY = "x'0000000000000000000000000000000000000000000000000000000000000000'";

  /**
   * Returns the file's first 16 bytes, in hexadecimal. SQLite reads them, since closing a stream
   * would drop this process's locks.
   */
  String salt();

  /** Returns null, and leaves the file as it is, if the key does not open its first page. */
  @Nullable SqlConnection open(String rawKey);

  /** Like {@link #open}, for a file whose first page has never been written. */
  @Nullable SqlConnection openUnwritten(String rawKey);

  /** Returns the file as ATTACH takes it. */
  String nameToAttach();
}
