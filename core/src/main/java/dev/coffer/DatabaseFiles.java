package dev.coffer;

import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.locks.SideFiles;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Work on the files of a database that no store has open. */
public final class DatabaseFiles {

  private DatabaseFiles() {}

  /**
   * Deletes a database with its side files and its damaged copies, and returns whether it existed.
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
    for (File file : allOf(database)) {
      if (file.isDirectory() || (!file.delete() && file.exists())) {
        throw new StorageException(
            "Cannot delete "
                + file
                + ". Check that it is a file, its folder may be written, and no store has it open.");
      }
    }
    return existed;
  }

  /** The database goes first, or a kill could leave it without the commits in its log. */
  private static List<File> allOf(File database) {
    List<File> files = new ArrayList<>(Collections.singleton(database));
    files.addAll(SideFiles.partsOf(database));
    for (File damaged : SideFiles.damaged(database)) {
      files.addAll(SideFiles.partsOf(damaged));
    }
    try {
      files.addAll(SideFiles.copies(database));
    } catch (IOException e) {
      throw new StorageException(
          "Cannot read the files beside " + database + ". Check their permissions.", e);
    }
    Collections.addAll(files, SideFiles.wipeMark(database), SideFiles.lock(database));
    return files;
  }
}
