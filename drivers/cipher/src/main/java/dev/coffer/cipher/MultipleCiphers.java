package dev.coffer.cipher;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.encryption.internal.CipherLibrary;
import dev.coffer.encryption.internal.Hex;
import dev.coffer.internal.driver.OpenFlags;
import dev.coffer.jdbc.internal.JdbcConnection;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.core.NativeDB;

/** Opens one file through SQLite3 Multiple Ciphers, the SQLite in this module's sqlite-jdbc. */
final class MultipleCiphers implements CipherLibrary {
  private static final Object[] NO_ARGS = {};

  /**
   * The URI parameter for a connection that takes no lock, and ignores the write-ahead log and the
   * journal.
   */
  private static final String FILE_ALONE = "?immutable=1";

  private static volatile boolean present;

  private final File file;
  private final Driver.Access access;

  MultipleCiphers(File file, Driver.Access access) {
    this.file = file;
    this.access = access;
  }

  /**
   * Throws unless the sqlite-jdbc on the class path has the ciphers. Any other would silently
   * ignore the key, and write a plain file.
   */
  static void checkPresent() {
    if (present) {
      return;
    }
    try (SqlConnection connection =
        JdbcConnection.open(null, "", Driver.Access.CREATE, new Properties())) {
      try {
        connection.query("SELECT sqlite3mc_version()", NO_ARGS).close();
      } catch (CofferException e) {
        throw new IllegalStateException(
            "Cannot encrypt: org.xerial:sqlite-jdbc comes before io.github.willena:sqlite-jdbc on the class path, and has the same classes without the ciphers. Exclude org.xerial:sqlite-jdbc from the dependency that brings it. JdbcDriver works without it.",
            e);
      }
    }
    present = true;
  }

  /**
   * Reads the salt through sqlite-jdbc's native layer. A JDBC connection reads the schema as it
   * opens, which needs the right key, and that cannot be derived without the salt.
   */
  @Override
  public String salt() {
    String name = JdbcConnection.location(file.toPath().toUri()) + FILE_ALONE;
    String[] salt = {""};
    try {
      NativeDB sqlite = new NativeDB(name, name, new SQLiteConfig());
      sqlite.open(name, OpenFlags.of(Driver.Access.READ) | OpenFlags.URI);
      try {
        org.sqlite.Function keep =
            new org.sqlite.Function() {
              @Override
              protected void xFunc() {
                salt[0] = sqlite.value_text(this, 0);
              }
            };
        sqlite.create_function("keep", keep, 1, 0);
        sqlite._exec(
            "PRAGMA cipher = 'sqlcipher'; PRAGMA legacy = 4; PRAGMA key = \""
                + ANY_KEY
                + "\"; SELECT keep(sqlite3mc_codec_data('cipher_salt'))");
      } finally {
        sqlite.close();
      }
    } catch (SQLException e) {
      throw JdbcConnection.translate(e, file);
    }
    return salt[0];
  }

  /**
   * Tries the key on a read-only connection before it opens the file with the wanted access. A
   * connection that can write would first recover what a crash has left in the log or the journal.
   * This library does that even with a wrong key, which destroys the file.
   */
  @Override
  public @Nullable SqlConnection open(String rawKey) {
    // The first try takes no lock, so it may fail on a first page that another connection is just
    // writing. The second try covers that case.
    return fits(FILE_ALONE, rawKey) || fits("", rawKey) ? openUnwritten(rawKey) : null;
  }

  private boolean fits(String parameters, String rawKey) {
    try {
      keyed(parameters, Driver.Access.READ, rawKey).close();
      return true;
    } catch (CorruptException e) {
      // Other damage shows only after the first page has been decrypted, so the key is right.
      return !isOfFirstPage(e);
    } catch (StorageException e) {
      if (parameters.equals(FILE_ALONE)) {
        throw e;
      }
      // A read-only connection cannot replay the journal or create side files. So go by the first
      // try, in which the key did not fit.
      return false;
    }
  }

  private static boolean isOfFirstPage(CorruptException failure) {
    Throwable cause = failure.getCause();
    return cause instanceof SQLException
        && ((SQLException) cause).getErrorCode() == SqlErrors.NOT_A_DATABASE;
  }

  @Override
  public @Nullable SqlConnection openUnwritten(String rawKey) {
    try {
      return keyed("", access, rawKey);
    } catch (CorruptException e) {
      if (isOfFirstPage(e)) {
        return null;
      }
      throw e;
    }
  }

  @Override
  public String nameToAttach() {
    return JdbcConnection.location(file.toPath().toUri()) + "?cipher=sqlcipher&legacy=4";
  }

  private SqlConnection keyed(String parameters, Driver.Access wanted, String rawKey) {
    Properties properties = new Properties();
    properties.setProperty("cipher", "sqlcipher");
    properties.setProperty("legacy", "4");
    // The library puts the key in a pragma as it is, so it gets only hexadecimal digits.
    properties.setProperty("hexkey_mode", "SSE");
    properties.setProperty("key", Hex.of(rawKey.getBytes(StandardCharsets.US_ASCII)));
    // Temporary files would not be encrypted.
    properties.setProperty("temp_store", "MEMORY");
    return JdbcConnection.open(file, parameters, wanted, properties);
  }
}
