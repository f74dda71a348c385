package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.CorruptException;
import dev.coffer.WrongKeyException;
import dev.coffer.internal.session.AppSetup;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import java.io.File;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Opens connections with the settings that Coffer relies on. Immutable. */
public final class Connector {
  private final Driver driver;
  private final Settings settings;

  private final boolean wantsWal;

  /** Whether these are connections to another file than the store's, such as a backup. */
  private final boolean isCopy;

  Connector(Driver driver, Settings settings, boolean wantsWal, boolean isCopy) {
    this.driver = driver;
    this.settings = settings;
    this.wantsWal = wantsWal;
    this.isCopy = isCopy;
  }

  Connector forFile(File file) {
    return new Connector(driver.forFile(file), settings, wantsWal, isCopy);
  }

  Connector withWal(boolean wal) {
    return new Connector(driver, settings, wal, isCopy);
  }

  /**
   * Opens a read-only connection. It skips the checks for a missing encryption key, which the first
   * connection has passed.
   */
  Session connectReader() {
    return connect(Driver.Access.READ, false);
  }

  /**
   * Opens the first connection to a file, and reports a file that seems to be encrypted as lacking
   * its key, not as damaged.
   */
  Session connectFirst(Driver.Access access) {
    File file = driver.mayBeEncrypted() || driver.isShared() ? null : driver.file();
    if (file != null) {
      MissingKey.checkJournal(file);
    }
    try {
      return connect(access, true);
    } catch (CorruptException e) {
      throw file == null ? e : MissingKey.explain(e, file);
    }
  }

  private Session connect(Driver.Access access, boolean isFirst) {
    Session session = new Session(retryWhileBusy(() -> open(access)), driver, settings.log);
    try {
      if (!driver.isShared()) {
        configure(session, access, isFirst);
      }
      if (settings.hooks != null) {
        settings.hooks.run(session, access == Driver.Access.READ, isCopy);
      }
      return session;
    } catch (Throwable failure) {
      close(session, failure);
      throw failure;
    }
  }

  /** A failed read passes for damage or a wrong key, so only what shows twice is called that. */
  private SqlConnection open(Driver.Access access) {
    try {
      return driver.connect(access, wantsWal);
    } catch (CorruptException | WrongKeyException perhapsPassing) {
      return driver.connect(access, wantsWal);
    }
  }

  private void configure(Session session, Driver.Access access, boolean isFirst) {
    session.pragma("busy_timeout = " + Math.min(settings.timeoutMillis, Integer.MAX_VALUE));
    if (access != Driver.Access.READ) {
      session.pragma("foreign_keys = ON");
      session.pragma("synchronous = FULL");
      // On macOS, a plain sync leaves the data in the drive's cache.
      if (System.getProperty("os.name", "").startsWith("Mac")) {
        session.pragma((settings.syncsCommits ? "" : "checkpoint_") + "fullfsync = ON");
      }
    } else if (isFirst) {
      // This reads the file's header, as the pragmas above do, so that a missing key shows here.
      session.pragma("schema_version");
    }
  }

  /** Runs work on a connection of its own to another file than the store's. */
  public static <R extends @Nullable Object> R onCopy(
      Driver driver, Settings settings, Driver.Access access, Work<R> work) {
    Session session = new Connector(driver, settings, false, true).connectFirst(access);
    try {
      return work.run(session);
    } finally {
      session.close();
    }
  }

  /** Sets the journal mode, and returns whether readers can now run beside the writer. */
  boolean setJournal(Session writer) {
    if (driver.isShared()) {
      return false;
    }
    boolean wal = Names.same(writer.pragma("journal_mode"), "wal");
    if (settings.access == Driver.Access.READ
        || settings.keepJournal
        || appHasSet(writer, "journal_mode")) {
      return wal;
    }
    if (wal != wantsWal) {
      String mode = wantsWal ? "WAL" : "DELETE";
      // Without "main.", the pragma would also change each database that a hook has attached.
      String pragma = (settings.hooks == null ? "" : "main.") + "journal_mode = " + mode;
      wal = Names.same(retryWhileBusy(() -> writer.pragma(pragma)), "wal");
    }
    // Without a write-ahead log, anything less than FULL could damage the file.
    if (!settings.syncsCommits && !appHasSet(writer, "synchronous")) {
      writer.pragma("synchronous = " + (wal ? "NORMAL" : "FULL"));
    }
    if (wal && !appHasSet(writer, "journal_size_limit")) {
      writer.pragma("journal_size_limit = " + (4 << 20));
    }
    return wal;
  }

  static boolean appHasSet(Session session, String pragma) {
    AppSetup setup = session.appSetup();
    return setup != null && setup.hasSet(pragma);
  }

  private interface Retried<R> {
    R make();
  }

  /**
   * Retries an operation while the database is busy, until the store's timeout. SQLite's
   * busy_timeout does not cover connecting, when it is not set yet, or a change of the journal
   * mode.
   */
  private <R> R retryWhileBusy(Retried<R> attempt) {
    long start = System.nanoTime();
    while (true) {
      try {
        return attempt.make();
      } catch (BusyException e) {
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= settings.timeoutMillis) {
          throw e;
        }
      }
      try {
        Thread.sleep(5);
      } catch (InterruptedException e) {
        throw WriteLock.interrupted(e);
      }
    }
  }

  static void close(Session session, Throwable failure) {
    try {
      session.close();
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }
}
