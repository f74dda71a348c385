package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.Transform;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Turns;
import dev.coffer.internal.locks.SideFiles;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a database's file for its first connection: copies the file out of a read-only folder,
 * or moves a damaged file aside.
 */
public final class FirstOpen {

  private FirstOpen() {}

  /**
   * Returns a temporary copy of a database whose folder is read-only, or null if none is needed.
   * SQLite cannot read a file in WAL mode without creating -wal and -shm files beside it. If a -shm
   * file exists, another connection may have the database open, and it is not copied.
   */
  public static @Nullable Scratch copyIfFolderIsReadOnly(Engine engine) {
    File file = engine.driver.isShared() ? null : engine.driver.file();
    if (file == null
        || !file.canRead()
        || !file.isFile()
        || requireNonNull(file.getParentFile()).canWrite()
        || Disk.beside(file, "-shm").exists()) {
      return null;
    }
    Scratch copy = Scratch.of(null);
    try {
      Copies.asStream(engine.driver, copy.file, engine.settings);
    } catch (StorageException e) {
      copy.close();
      throw e;
    }
    return copy;
  }

  /**
   * Connects. If the file is damaged, renames it and its logs to the first free {@code
   * <name>.corrupt-<n>}, and connects again.
   */
  public static Session moveAsideIfDamaged(Engine engine, Transform<Engine, Session> attempt) {
    File file = engine.driver.file();
    if (file == null
        || engine.driver.isShared()
        || engine.settings.access != Driver.Access.CREATE) {
      return attempt.apply(engine);
    }
    File aside = SideFiles.nextDamaged(file);
    try {
      return attempt.apply(engine);
    } catch (MissingKeyException notDamaged) {
      throw notDamaged;
    } catch (CorruptException e) {
      // Another opener may have moved it meanwhile, or a listener may have met another file's
      // damage.
      Turns.exclusively(
          file,
          () -> {
            if (!aside.exists() && file.exists() && isDamaged(engine, file)) {
              Disk.moveAside(engine.driver, file, aside);
            }
          });
      if (!aside.exists()) {
        throw e;
      }
      return attempt.apply(engine);
    }
  }

  private static boolean isDamaged(Engine engine, File file) {
    try {
      return !engine.onOtherFile(file, Disk::isSound);
    } catch (CorruptException damage) {
      return true;
    }
  }

  /** Moves the file of a closed engine aside, and returns its new name. */
  public static File moveAside(Engine engine, File file) {
    File aside = SideFiles.nextDamaged(file);
    Disk.checkReplaceable(file, null);
    Turns.exclusively(
        file,
        () -> {
          Disk.refuseIfOpenElsewhere(engine, file);
          Disk.moveAside(engine.driver, file, aside);
        });
    return aside;
  }
}
