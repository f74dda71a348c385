package dev.coffer.cli;

import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Settings;
import dev.coffer.internal.session.Work;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;

/** Opens a file that exists, and leaves its journal mode as it is. */
final class Databases {
  private Databases() {}

  static <R> R read(File file, Work<R> work) {
    return use(JdbcDriver.file(file), dev.coffer.spi.Driver.Access.READ, work, true);
  }

  static <R> R write(File file, Work<R> work) {
    return use(JdbcDriver.file(file), dev.coffer.spi.Driver.Access.WRITE, work, false);
  }

  static <R> R inMemory(Work<R> work) {
    return use(JdbcDriver.inMemory(), dev.coffer.spi.Driver.Access.CREATE, work, false);
  }

  private static <R> R use(
      JdbcDriver driver, dev.coffer.spi.Driver.Access access, Work<R> work, boolean snapshot) {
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
