package dev.coffer.tests.stand;

import androidx.sqlite.driver.bundled.BundledSQLiteDriver;
import dev.coffer.android.AndroidDriver;
import dev.coffer.androidxsqlite.AndroidxDriver;
import dev.coffer.cipher.CipherDriver;
import dev.coffer.encryption.Encryption;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import dev.coffer.sqlcipher.SqlCipherDriver;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Locale;

/** The SQLite and the driver that this run of the suite uses. */
public enum BackEnd {
  JDBC,
  JDBC_OLD,
  CIPHER,
  SQLCIPHER,
  BUNDLED,
  ANDROID_37,
  ANDROID_36,
  ANDROID_35,
  ANDROID_34,
  ANDROID_28,
  ANDROID_24,
  ANDROID_21;

  public static final BackEnd CURRENT =
      valueOf(
          System.getProperty("coffer.backend", "jdbc").toUpperCase(Locale.ROOT).replace('-', '_'));

  /** A raw key, which spares the suite the slow stretching of a passphrase. */
  public static byte[] key() {
    return ("x'" + CipherPages.KEY + "'").getBytes(StandardCharsets.US_ASCII);
  }

  /** Returns whether this runs under Robolectric. */
  public boolean isAndroid() {
    return isPlatform() || this == SQLCIPHER;
  }

  /** Returns whether this is Android's own SQLite. */
  public boolean isPlatform() {
    return name().startsWith("ANDROID");
  }

  public boolean isJdbc() {
    return this == JDBC || this == JDBC_OLD || this == CIPHER;
  }

  public boolean isEncrypted() {
    return this == CIPHER || this == SQLCIPHER;
  }

  /**
   * Returns whether this is Robolectric's legacy mode, with its old SQLite, on a level below 26.
   */
  public boolean isOldAndroid() {
    return this == ANDROID_24 || this == ANDROID_21;
  }

  public Driver file(File file) {
    return isEncrypted()
        ? file(file, key())
        : this == BUNDLED
            ? AndroidxDriver.file(new BundledSQLiteDriver(), file)
            : isPlatform() ? AndroidDriver.file(file) : JdbcDriver.file(file);
  }

  /** For a back end that encrypts. */
  public Driver file(File file, byte[] key) {
    return this == CIPHER ? CipherDriver.file(file, key) : SqlCipherDriver.file(file, key);
  }

  public Driver inMemory() {
    return switch (this) {
      case SQLCIPHER -> SqlCipherDriver.inMemory();
      case BUNDLED -> AndroidxDriver.inMemory(new BundledSQLiteDriver());
      default -> isPlatform() ? AndroidDriver.inMemory() : JdbcDriver.inMemory();
    };
  }

  /** Makes a plain file one that {@link #file(File)} opens. */
  public File adopt(File plain) {
    if (isEncrypted()) {
      Encryption.of(file(plain)).encrypt();
    }
    return plain;
  }

  /** Returns a file's bytes as text, as someone who has the key would see them. */
  public String contentOf(File file) throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    return new String(
        isEncrypted() ? CipherPages.decipher(bytes, file.getName().endsWith("-wal")) : bytes,
        StandardCharsets.ISO_8859_1);
  }
}
