package dev.coffer.cli;

import dev.coffer.CofferException;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Settings;
import dev.coffer.internal.session.Work;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import java.io.File;

/** Opens a file that exists, and leaves its journal mode as it is. */
final class Databases {
  private Databases() {}

  static <R> R read(File file, Work<R> work) {
    // A read-only connection cannot remove the side files that it makes. Any other would fold in a
    // log that it finds.
    boolean tidy =
        file.canWrite()
            && !new File(file + "-wal").exists()
            && !new File(file + "-journal").exists();
    return use(JdbcDriver.file(file), tidy ? Driver.Access.WRITE : Driver.Access.READ, work, true);
  }

  static <R> R write(File file, Work<R> work) {
    return use(JdbcDriver.file(file), Driver.Access.WRITE, work, false);
  }

  static <R> R inMemory(Work<R> work) {
    return use(JdbcDriver.inMemory(), Driver.Access.CREATE, work, false);
  }

  /** Returns what SQLite said, without the statement. */
  static String reason(RuntimeException failure) {
    return String.valueOf(failure.getMessage()).replaceFirst("(?s), in: .*|\\. .*|\\.$", "");
  }

  /** Returns whether a failure is about one statement, and not about the file. */
  static boolean isOfStatement(CofferException failure) {
    return failure.getClass() == CofferException.class;
  }

  private static <R> R use(
      JdbcDriver driver, Driver.Access access, Work<R> work, boolean snapshot) {
    Settings settings = new Settings();
    settings.access = access;
    settings.keepJournal = true;
    Engine engine = new Engine(driver, settings);
    try {
      return snapshot ? engine.snapshot(work) : engine.exclusive(work);
    } finally {
      engine.close();
    }
  }
}
