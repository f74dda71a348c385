package dev.coffer;

import java.io.File;

/** Work on the files of a database that no store has open. */
public final class DatabaseFiles {
  /** What SQLite and Coffer append to a database's name. */
  private static final String[] SUFFIXES = {
    "", "-wal", "-shm", "-journal", "-coffer-copy", "-coffer-lock", "-coffer-migration"
  };

  private DatabaseFiles() {}

  /**
   * Deletes a database with its side files, and returns whether it existed.
   *
   * @throws StorageException if one of them stays
   */
  public static boolean delete(File database) {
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
