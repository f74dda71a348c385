package dev.coffer.cipher;

import dev.coffer.encryption.internal.KeyedFile;
import dev.coffer.encryption.internal.SqlCipherKey;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * Connects to a file in the format of SQLCipher 4. Creating a driver touches no disk. Thread-safe.
 *
 * <pre>{@code
 * Notebook db = CofferNotebook.open(CipherDriver.file(new File("notes.db"), key));
 * }</pre>
 *
 * @see dev.coffer.encryption.Encryption
 */
public final class CipherDriver implements Driver {
  private final File file;
  private final SqlCipherKey key;
  private final KeyedFile keyed;

  private CipherDriver(File file, SqlCipherKey key) {
    this.file = file.getAbsoluteFile();
    this.key = key;
    this.keyed = new KeyedFile(this.file, key);
  }

  /**
   * Returns a driver for a file, which is created with its folders if the database migrates. The
   * key is any bytes, at least one. The driver keeps a copy of it.
   */
  public static CipherDriver file(File file, byte[] key) {
    return new CipherDriver(file, new SqlCipherKey(key));
  }

  @Override
  public SqlConnection connect(Access access, boolean wal) {
    MultipleCiphers.checkPresent();
    SqlErrors.checkFile(file, access);
    return keyed.connect(new MultipleCiphers(file, access));
  }

  @Override
  public File file() {
    return file;
  }

  @Override
  public Driver forFile(File other) {
    return new CipherDriver(other, key);
  }

  @Override
  public Driver forFile(File other, byte @Nullable [] otherKey) {
    return otherKey == null ? JdbcDriver.file(other) : file(other, otherKey);
  }

  @Override
  public void attach(SqlConnection connection, File other, String name) {
    new KeyedFile(other, key).attachTo(connection, name, new MultipleCiphers(other, Access.READ));
  }

  @Override
  public boolean isEncrypted() {
    return true;
  }
}
