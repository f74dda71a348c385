package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.DatabaseFiles;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.WrongKeyException;
import dev.coffer.internal.engine.ConnectHooks;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.session.Work;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Opens databases for the commands, runs some work on them and closes them again. A file must exist
 * already, and its journal mode is left as it is.
 */
final class Databases {
  private Databases() {}

  static <R> R read(Driver driver, Work<R> work) {
    File file = requireNonNull(driver.file());
    // Open for writing where that is harmless, because a read-only connection cannot remove the
    // -wal and -shm files that it creates. If a log or journal exists already, open read-only,
    // because a writable connection would apply it to the database.
    boolean tidy =
        file.canWrite()
            && !new File(file + "-wal").exists()
            && !new File(file + "-journal").exists();
    return use(
        driver,
        tidy ? Driver.Access.WRITE : Driver.Access.READ,
        null,
        session -> session.inSnapshot(work));
  }

  static <R> R write(Driver driver, Work<R> work) {
    return use(driver, Driver.Access.WRITE, null, work);
  }

  /** Like {@link #write}, with a stand-in for Android's collation LOCALIZED. */
  static <R> R writeLocalized(Driver driver, Work<R> work) {
    return use(driver, Driver.Access.WRITE, AndroidCollations.forFile(), work);
  }

  /** Runs SQL that may name Android's collations. */
  static <R> R inMemoryAsAndroid(Work<R> work) {
    return use(JdbcDriver.inMemory(), Driver.Access.CREATE, AndroidCollations.all(), work);
  }

  /** Gives {@code work} a temporary copy of a file that this process does not have open. */
  static <R> R withCopy(Driver driver, Function<Driver, R> work) {
    File file = requireNonNull(driver.file());
    try {
      // Only its owner can look into this folder.
      Path folder = Files.createTempDirectory("coffer");
      File copy = folder.resolve("copy.db").toFile();
      try {
        for (String suffix : List.of("", "-wal", "-journal")) {
          Path part = Path.of(file + suffix);
          if (Files.exists(part)) {
            try (OutputStream out = new FileOutputStream(copy + suffix)) {
              Files.copy(part, out);
            }
          }
        }
        return work.apply(driver.forFile(copy));
      } finally {
        DatabaseFiles.delete(copy);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new StorageException(
          "Cannot copy "
              + file
              + " to try the plan: "
              + e.getMessage()
              + ". Free some space in the temporary folder.",
          e);
    }
  }

  static <R> R inMemory(Work<R> work) {
    return use(JdbcDriver.inMemory(), Driver.Access.CREATE, null, work);
  }

  private static <R> R use(
      Driver driver, Driver.Access access, @Nullable ConnectHooks hooks, Work<R> work) {
    Engine engine = new Engine(driver, Settings.withoutStore(access, hooks));
    try {
      return engine.onWriter(work);
    } catch (MissingKeyException | WrongKeyException e) {
      throw KeyOptions.explain(e, requireNonNull(driver.file()));
    } finally {
      engine.close();
    }
  }
}
