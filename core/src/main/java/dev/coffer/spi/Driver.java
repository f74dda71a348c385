package dev.coffer.spi;

import dev.coffer.internal.sql.Names;
import java.io.File;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Makes connections to one database. Creating a driver touches no disk. Thread-safe. */
public interface Driver {
  /** What a connection may do to the file. */
  enum Access {
    READ,
    /** Reads and writes a file that exists. */
    WRITE,
    /** Like {@link #WRITE}, and creates a missing file and its folders. */
    CREATE
  }

  /**
   * Opens exactly one SQLite connection.
   *
   * @param wal whether the store will ask for the write-ahead log, for a platform that sets a
   *     journal mode as it opens
   */
  SqlConnection connect(Access access, boolean wal);

  /** Returns the database's file, or null if it has none or the driver cannot know. */
  @Nullable File file();

  /**
   * Returns a driver of the same kind, and with the same key, for another file, such as a backup.
   */
  Driver forFile(File file);

  /** Like {@link #forFile(File)}, with another key, or with none for a plain file. */
  default Driver forFile(File file, byte @Nullable [] key) {
    if (key != null || isEncrypted()) {
      throw new UnsupportedOperationException(
          "This driver takes no key. Use CipherDriver of coffer-cipher on the JVM, or SqlCipherDriver of coffer-sqlcipher on Android.");
    }
    return forFile(file);
  }

  /**
   * Attaches a file to a connection of this driver. A driver with a key takes a plain file, or one
   * with the same key.
   */
  default void attach(SqlConnection connection, File file, String name) {
    connection.execute("ATTACH ? AS " + Names.quote(name), new Object[] {file.getPath()});
  }

  /** Returns whether the driver has a key. */
  default boolean isEncrypted() {
    return false;
  }

  /**
   * Returns whether the driver has a key, or stands on a library that may have one without saying
   * so. Coffer then writes rows to no file but through the driver.
   */
  default boolean mayBeEncrypted() {
    return isEncrypted();
  }

  /**
   * Returns whether the database is open already and belongs to other code. Coffer then has one
   * connection, and leaves its settings and its {@code user_version} alone.
   */
  default boolean isShared() {
    return false;
  }

  /**
   * For a shared database: keeps other threads off its connection, without a transaction, until the
   * calling thread runs the returned task. Holds nest.
   */
  default Runnable hold() {
    return () -> {};
  }

  /** Returns the file system. A driver that runs on Android below API 26 must override this. */
  default FileSystem fileSystem() {
    return new NioFileSystem();
  }

  /** Returns whether the calling thread is one that must not block. */
  default boolean isMainThread() {
    return false;
  }

  /** Returns what runs a task on the platform's main thread, or null if it has none. */
  default @Nullable Executor mainThread() {
    return null;
  }
}
