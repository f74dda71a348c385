package dev.coffer.encryption;

import static java.util.Objects.requireNonNull;

import dev.coffer.StorageException;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.engine.Turns;
import dev.coffer.internal.files.Copies;
import dev.coffer.internal.files.Disk;
import dev.coffer.internal.files.Transfer;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;

/**
 * Gives a file another key, or none, by writing a copy and renaming that. The original is never
 * changed, so a kill leaves one of the two.
 */
final class Rekeying {
  private Rekeying() {}

  /** Returns false, and does nothing, if there is no file or {@code target} opens it already. */
  static boolean inPlace(Driver source, Driver target, Settings settings) {
    // A rename would replace a symbolic link, and leave the file behind it.
    File file = new File(OpenFiles.resolved(requireNonNull(source.file())));
    if (file.length() == 0 || Copies.opens(target, settings)) {
      return false;
    }
    if (OpenFiles.isOpenInThisProcess(file)) {
      throw new StorageException(
          "Cannot encrypt "
              + file
              + " or change its key while it is open, since later writes would be lost. Close its store first.");
    }
    boolean[] changed = {false};
    Turns.exclusively(
        file,
        () -> {
          // Another process may have done it meanwhile.
          changed[0] = !Copies.opens(target, settings);
          if (changed[0]) {
            replace(source.forFile(file), target, settings);
          }
        });
    return changed[0];
  }

  private static void replace(Driver source, Driver target, Settings settings) {
    File file = requireNonNull(source.file());
    try (Scratch scratch = Scratch.of(file)) {
      File copy = scratch.file;
      Connector.onCopy(
          source,
          settings,
          Driver.Access.WRITE,
          from -> {
            Disk.endLog(from);
            // The write lock keeps other processes from committing what the copy would lack.
            return from.atomically(
                locked -> {
                  fill(from, target.forFile(copy), settings);
                  Disk.copyPermissions(file, copy);
                  if (!Disk.ON_WINDOWS) {
                    Disk.publish(source, copy, file);
                  }
                  return true;
                });
          });
      // Windows replaces no file that is open, in this process or another.
      if (Disk.ON_WINDOWS) {
        Disk.publish(source, copy, file);
      }
    }
  }

  private static void fill(Session from, Driver copy, Settings settings) {
    Transfer.copy(from, copy, settings);
    if (!Connector.onCopy(copy, settings, Driver.Access.WRITE, Disk::isSound)) {
      throw new StorageException(
          "The copy " + copy.file() + " came out damaged. Check the disk. Nothing was changed.");
    }
  }

  /** Writes the database, as of one moment, to a plain file that only its owner can read. */
  static void exportPlain(Driver source, File file, Settings settings) {
    File target = file.getAbsoluteFile();
    SqlErrors.checkFile(requireNonNull(source.file()), Driver.Access.READ);
    Disk.checkReplaceable(target, source.file());
    try (Scratch scratch = new Scratch(target, source.file())) {
      File copy = scratch.file;
      Copies.throughSqlite(source, source.forFile(copy, null), settings);
      Disk.publish(source, copy, target);
    }
  }
}
