package dev.coffer.sqlcipher;

import static java.util.Objects.requireNonNull;

import android.content.Context;
import dev.coffer.android.AndroidDriver;
import dev.coffer.android.internal.MainThread;
import dev.coffer.android.internal.OldFileSystem;
import dev.coffer.encryption.internal.KeyedFile;
import dev.coffer.encryption.internal.SqlCipherKey;
import dev.coffer.spi.Driver;
import dev.coffer.spi.FileSystem;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Connects to a file through SQLCipher for Android, and loads that library. Creating a driver
 * touches no disk. Thread-safe.
 *
 * <pre>{@code
 * Notebook db = CofferNotebook.open(SqlCipherDriver.named(context, "notes.db", key));
 * }</pre>
 *
 * <p>A key is any bytes, at least one. The driver keeps a copy of it.
 *
 * @see dev.coffer.encryption.Encryption
 */
public final class SqlCipherDriver implements Driver {
  /** A driver that is only asked for the file's location, and never for a connection. */
  private final AndroidDriver place;

  private final @Nullable SqlCipherKey key;
  private @Nullable KeyedFile keyed;

  private SqlCipherDriver(AndroidDriver place, @Nullable SqlCipherKey key) {
    this.place = place;
    this.key = key;
  }

  /** Returns a driver for a file in the app's database folder, where Room keeps its own. */
  public static SqlCipherDriver named(Context context, String name, byte[] key) {
    return new SqlCipherDriver(AndroidDriver.named(context, name), new SqlCipherKey(key));
  }

  /** Returns a driver for any file, which is created with its folders if the database migrates. */
  public static SqlCipherDriver file(File file, byte[] key) {
    return new SqlCipherDriver(AndroidDriver.file(file), new SqlCipherKey(key));
  }

  /**
   * Returns a driver that gives each store an empty database of its own. It has no key, so its
   * backups are plain unless they are given one.
   */
  public static SqlCipherDriver inMemory() {
    return new SqlCipherDriver(AndroidDriver.inMemory(), null);
  }

  @Override
  public SqlConnection connect(Access access, boolean wal) {
    File file = file();
    if (file != null) {
      SqlErrors.checkFile(file, access);
    }
    SqlCipher library = new SqlCipher(file, access, wal);
    return key == null ? library.openPlain() : keyed(requireNonNull(file), key).connect(library);
  }

  private synchronized KeyedFile keyed(File file, SqlCipherKey given) {
    if (keyed == null) {
      keyed = new KeyedFile(file, given);
    }
    return keyed;
  }

  @Override
  public @Nullable File file() {
    return place.file();
  }

  @Override
  public Driver forFile(File other) {
    return new SqlCipherDriver(AndroidDriver.file(other), key);
  }

  @Override
  public Driver forFile(File other, byte @Nullable [] otherKey) {
    return otherKey == null
        ? new SqlCipherDriver(AndroidDriver.file(other), null)
        : file(other, otherKey);
  }

  @Override
  public void attach(SqlConnection connection, File other, String name) {
    if (key == null) {
      Driver.super.attach(connection, other, name);
    } else {
      new KeyedFile(other, key)
          .attachTo(connection, name, new SqlCipher(other, Access.READ, false));
    }
  }

  @Override
  public boolean isEncrypted() {
    return key != null;
  }

  @Override
  public boolean isMainThread() {
    return MainThread.isCurrent();
  }

  @Override
  public Executor mainThread() {
    return MainThread.executor();
  }

  @Override
  public FileSystem fileSystem() {
    return OldFileSystem.isNeeded() ? new OldFileSystem() : Driver.super.fileSystem();
  }
}
