package dev.coffer.encryption.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.WrongKeyException;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Opens an encrypted file with the app's key. It derives the raw key from the file's salt, and
 * remembers it for later connections. Thread-safe.
 */
public final class KeyedFile {
  private final File file;
  private final SqlCipherKey key;

  /**
   * The raw key to try first: the one that last opened the file, or the app's own if that is raw.
   * It may fail if the file has been replaced since.
   */
  private volatile @Nullable String lastRawKey;

  public KeyedFile(File file, SqlCipherKey key) {
    this.file = file;
    this.key = key;
    this.lastRawKey = key.raw();
  }

  public SqlConnection connect(CipherLibrary library) {
    if (file.length() == 0) {
      SqlConnection created = open(library, key.rawForNewFile(), true);
      if (created != null) {
        return created;
      }
    }
    String last = lastRawKey;
    SqlConnection connection = last == null ? null : library.open(last);
    return connection == null ? connectBySalt(library, last) : connection;
  }

  /**
   * Attaches this file to a connection. The file may be plain, or encrypted with this key. Its raw
   * key is passed explicitly, or the library would use the salt of the connection's own file.
   */
  public void attachTo(SqlConnection connection, String name, CipherLibrary reader) {
    String raw = "";
    if (!FileContent.startsPlain(Hex.parse(reader.salt()))) {
      connect(reader).close();
      raw = requireNonNull(lastRawKey);
    }
    connection.execute(
        "ATTACH ? AS " + Names.quote(name) + " KEY ?", new Object[] {reader.nameToAttach(), raw});
  }

  private SqlConnection connectBySalt(CipherLibrary library, @Nullable String tried) {
    byte[] salt = Hex.parse(library.salt());
    if (FileContent.startsPlain(salt)) {
      throw new WrongKeyException(
          "Cannot read "
              + file
              + " with a key: it is not encrypted. Call Encryption.of(driver).encrypt() first, or open it without a key. It was left as it is.",
          null);
    }
    // If the process is killed in a file's first transaction, later pages may be written and the
    // first not. Replaying the journal then empties the file, so it counts as new.
    boolean unwritten =
        Arrays.equals(salt, new byte[salt.length])
            && new File(file.getPath() + "-journal").length() > 0;
    String raw = unwritten ? key.rawForNewFile() : key.rawFor(salt);
    SqlConnection connection =
        !unwritten && raw.equals(tried) ? null : open(library, raw, unwritten);
    if (connection == null) {
      throw unreadable();
    }
    return connection;
  }

  private @Nullable SqlConnection open(CipherLibrary library, String raw, boolean unwritten) {
    SqlConnection connection = unwritten ? library.openUnwritten(raw) : library.open(raw);
    if (connection != null) {
      lastRawKey = raw;
    }
    return connection;
  }

  private CofferException unreadable() {
    if (FileContent.of(file) == FileContent.OTHER) {
      return SqlErrors.of(SqlErrors.NOT_A_DATABASE, "file is not a database", file, null);
    }
    return SqlErrors.wrongKey(file, null);
  }
}
