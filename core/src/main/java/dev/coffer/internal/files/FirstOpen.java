package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.MissingKeyException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.Transform;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.InputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a database's file for its first connection: installs a prepackaged database, copies the
 * file out of a read-only folder, or moves a damaged file aside.
 */
public final class FirstOpen {
  private static final String PREPACKAGED = "the prepackaged database";

  private FirstOpen() {}

  /** Puts a prepackaged database into a new file. */
  public interface Source {
    void copyTo(Engine engine, File copy);
  }

  public static Source from(Callable<InputStream> stream) {
    return (engine, copy) -> {
      if (engine.driver.isEncrypted()) {
        copyEncrypting(engine, stream, copy);
      } else {
        Disk.copy(stream, copy);
      }
    };
  }

  /**
   * Makes an encrypted copy of a prepackaged database. SQLite cannot read a stream, so its bytes go
   * to a temporary file first, which is unencrypted if the stream is.
   */
  private static void copyEncrypting(Engine engine, Callable<InputStream> stream, File copy) {
    File unpacked =
        Disk.temporaryNamed(
            Disk.beside(requireNonNull(engine.driver.file()), PrivateFiles.UNPACKED_SUFFIX));
    try {
      Disk.copy(stream, unpacked);
      Copies.make(engine.driver.forFile(unpacked), copy, engine.settings);
    } catch (CorruptException e) {
      throw Disk.damaged(PREPACKAGED, e);
    } finally {
      DatabaseFiles.delete(unpacked);
    }
  }

  public static Source from(File file) {
    return (engine, copy) -> {
      if (Disk.beside(file, "-wal").length() > 0) {
        throw new StorageException(
            "Cannot copy "
                + file
                + ": it has commits in its -wal file. Close it first, or make the copy with backupTo. Nothing was changed.");
      }
      Copies.make(engine.driver.forFile(file), copy, engine.settings);
    };
  }

  /**
   * Puts a prepackaged database in place, unless the file is there. {@code prepare} may change the
   * copy first.
   */
  public static void copyIfMissing(Engine engine, Source source, Receiver<Session> prepare) {
    File file = engine.driver.file();
    if (file == null) {
      throw new IllegalArgumentException(
          "createFrom needs a driver with a file. For a database in memory, use restoreFrom.");
    }
    if (file.length() > 0) {
      return;
    }
    SqlErrors.checkFile(file, Driver.Access.CREATE);
    FileLocks.forReplacing(
        file,
        () -> {
          if (file.length() == 0) {
            copy(engine, source, file, prepare);
          }
        });
  }

  private static void copy(Engine engine, Source source, File file, Receiver<Session> prepare) {
    File copy = Disk.beside(file, "-coffer-copy");
    try {
      DatabaseFiles.delete(copy);
      source.copyTo(engine, copy);
      Copies.check(engine.driver.forFile(copy), engine.settings, PREPACKAGED);
      engine.onOtherFile(
          copy,
          session -> {
            prepare.accept(session);
            return true;
          });
      Disk.publish(copy, file);
    } finally {
      DatabaseFiles.delete(copy);
    }
  }

  /**
   * Returns a temporary copy of a database whose folder is read-only, or null if none is needed.
   * SQLite cannot read a file in WAL mode without creating -wal and -shm files beside it. If a -shm
   * file exists, another connection may have the database open, and it is not copied.
   */
  public static @Nullable File copyIfFolderIsReadOnly(Engine engine) {
    File file = engine.driver.isShared() ? null : engine.driver.file();
    if (file == null
        || !file.canRead()
        || !file.isFile()
        || requireNonNull(file.getParentFile()).canWrite()
        || Disk.beside(file, "-shm").exists()) {
      return null;
    }
    File copy = Disk.temporary(Disk.temporaryFolder());
    try {
      Copies.asStream(engine.driver, copy, engine.settings);
    } catch (StorageException e) {
      DatabaseFiles.delete(copy);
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
    File aside = freeName(file);
    try {
      return attempt.apply(engine);
    } catch (MissingKeyException notDamaged) {
      throw notDamaged;
    } catch (CorruptException e) {
      // Another opener may have moved it meanwhile, or a listener may have met another file's
      // damage.
      FileLocks.forReplacing(
          file,
          () -> {
            if (!aside.exists() && file.exists() && isDamaged(engine, file)) {
              move(file, aside);
            }
          });
      if (!aside.exists()) {
        throw e;
      }
      return attempt.apply(engine);
    }
  }

  private static File freeName(File file) {
    int number = 1;
    while (Disk.beside(file, ".corrupt-" + number).exists()) {
      number++;
    }
    return Disk.beside(file, ".corrupt-" + number);
  }

  private static boolean isDamaged(Engine engine, File file) {
    try {
      return !engine.onOtherFile(file, Disk::isSound);
    } catch (CorruptException damage) {
      return true;
    }
  }

  private static void move(File file, File aside) {
    for (String suffix : new String[] {"-wal", "-shm", "-journal", ""}) {
      File part = Disk.beside(file, suffix);
      if (part.exists() && !part.renameTo(Disk.beside(aside, suffix))) {
        throw new StorageException(
            "Cannot move the damaged " + part + " aside. Check the permissions of its folder.");
      }
    }
  }
}
