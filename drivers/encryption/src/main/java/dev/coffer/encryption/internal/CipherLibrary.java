package dev.coffer.encryption.internal;

import dev.coffer.spi.SqlConnection;
import org.jspecify.annotations.Nullable;

/**
 * Opens one particular file through a library that reads SQLCipher's format. The methods take a raw
 * key, spelled {@code x'...'}, which {@link SqlCipherKey} derives from the app's key.
 */
public interface CipherLibrary {
  /** A dummy raw key for reading the salt, which a connection reveals only once it has some key. */
  String ANY_KEY = "x'0000000000000000000000000000000000000000000000000000000000000000'";

  /**
   * Returns the file's first 16 bytes, in hexadecimal. SQLite reads them, since closing a stream
   * would drop this process's locks.
   */
  String salt();

  /**
   * Opens the file. If the key does not decrypt its first page, returns null and leaves the file as
   * it is.
   */
  @Nullable SqlConnection open(String rawKey);

  /** Like {@link #open}, for a file whose first page has never been written. */
  @Nullable SqlConnection openUnwritten(String rawKey);

  /** Returns the file as ATTACH takes it. */
  String nameToAttach();
}
