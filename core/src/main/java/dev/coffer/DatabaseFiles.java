package dev.coffer;

import dev.coffer.internal.locks.OpenFiles;
import java.io.File;

/** Work on the files of a database that no store has open. */
public final class DatabaseFiles {
  /** What SQLite and Coffer append to a database's name. */
  private static final String[] SUFFIXES = {
    "",
    "-wal",
    "-shm",
    "-journal",
    "-coffer-copy",
    "-coffer-copy-journal",
    "-coffer-plain",
    "-coffer-lock",
    "-coffer-migration"
  };

  private DatabaseFiles() {}

  /**
   * Deletes a database with its side files, and returns whether it existed.
   *
   * @throws StorageException if a store of this process has it open, or one of the files stays
   */
  public static boolean delete(File database) {
    if (OpenFiles.contains(database)) {
      throw new StorageException(
          "Cannot delete "
              + database
              + " while a store has it open, whose later writes would be lost. Close the store first, or empty it with reset().");
    }
    boolean existed = database.exists();
    for (String suffix : SUFFIXES) {
      File file = new File(database.getPath() + suffix);
      if (file.isDirectory() || (!file.delete() && file.exists())) {
        throw new StorageException(
            "Cannot delete "
                + file
                + ". Check that it is a file, its folder may be written, and no store has it open.");
      }
    }
    return existed;
  }
}
