package dev.coffer.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.locks.SideFiles;
import dev.coffer.spi.Driver;
import java.io.File;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Reports what goes wrong after a change has taken effect. It goes to the log, since a call that
 * throws must have changed nothing.
 */
public final class Aftermath {
  private Aftermath() {}

  public static void report(String problem, Exception cause) {
    Logger.getLogger("dev.coffer").log(Level.WARNING, problem, cause);
  }

  /** Deletes a file that is no longer needed, if it exists. */
  public static void delete(File file) {
    if (!file.delete() && file.exists()) {
      Logger.getLogger("dev.coffer").warning("Cannot delete " + file + ".");
    }
  }

  /** Like {@link #delete}, for a database with its logs. */
  public static void deleteDatabase(File database) {
    for (File part : SideFiles.partsOf(database)) {
      delete(part);
    }
  }

  /** Makes the renaming or the deletion of a file last. */
  public static void syncFolderOf(Driver driver, File file) {
    try {
      driver.fileSystem().syncFolder(requireNonNull(file.getAbsoluteFile().getParentFile()));
    } catch (IOException e) {
      report(
          "Cannot sync the folder of " + file + ", so a power loss may undo the last change.", e);
    }
  }
}
