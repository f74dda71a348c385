package dev.coffer.internal.files;

import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.internal.session.Engine;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What is done to a database's file before it has a connection. */
public final class FirstOpen {
  private FirstOpen() {}

  /**
   * Puts a prepackaged database in place, unless the file is there. A file lock is per process, so
   * threads take turns as well.
   */
  public static synchronized void copyIfMissing(Engine engine, Callable<InputStream> source) {
    File file = engine.driver.file();
    if (file == null) {
      throw new IllegalArgumentException(
          "createFrom needs a driver with a file. For a database in memory, use restoreFrom.");
    }
    if (file.length() > 0) {
      return;
    }
    SqlErrors.checkFile(file, Driver.Access.CREATE);
    File copy = Disk.beside(file, "-copy");
    try (RandomAccessFile lock = new RandomAccessFile(Disk.beside(file, "-lock"), "rw")) {
      lock.getChannel().lock();
      if (file.length() > 0) {
        return;
      }
      try {
        DatabaseFiles.delete(copy);
        Disk.copy(source, copy);
        Backups.check(engine, copy, "the prepackaged database");
        Disk.publish(copy, file);
      } finally {
        DatabaseFiles.delete(copy);
      }
    } catch (IOException e) {
      throw new StorageException("Cannot lock " + file + " to copy the prepackaged database.", e);
    }
  }

  /**
   * Renames a damaged file and its logs to the first free {@code <name>.corrupt-<n>}. Returns false
   * if there is no file.
   */
  public static boolean moveAside(@Nullable File file) {
    if (file == null || !file.exists()) {
      return false;
    }
    File aside = file;
    for (int i = 1; aside.exists(); i++) {
      aside = Disk.beside(file, ".corrupt-" + i);
    }
    for (String suffix : new String[] {"-wal", "-shm", "-journal", ""}) {
      File part = Disk.beside(file, suffix);
      if (part.exists() && !part.renameTo(Disk.beside(aside, suffix))) {
        throw new StorageException(
            "Cannot move the damaged " + part + " aside. Check the permissions of its folder.");
      }
    }
    return true;
  }
}
