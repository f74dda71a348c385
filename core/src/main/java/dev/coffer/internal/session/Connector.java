package dev.coffer.internal.session;

import dev.coffer.BusyException;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import java.util.concurrent.TimeUnit;

/** Opens connections with the settings that Coffer relies on. */
final class Connector {
  private final Driver driver;
  private final Settings settings;

  Connector(Driver driver, Settings settings) {
    this.driver = driver;
    this.settings = settings;
  }

  Session connect(Driver.Access access) {
    Session session =
        new Session(patiently(() -> driver.connect(access, settings.wal)), settings, driver);
    if (driver.isShared()) {
      return session;
    }
    try {
      session.pragma("busy_timeout = " + Math.min(settings.timeoutMillis, Integer.MAX_VALUE));
      if (access != Driver.Access.READ) {
        session.pragma("foreign_keys = ON");
        session.pragma("synchronous = FULL");
        // On macOS, a plain sync leaves the data in the drive's cache.
        if (settings.syncEveryCommit) {
          session.pragma("fullfsync = ON");
        } else if (System.getProperty("os.name", "").startsWith("Mac")) {
          session.pragma("checkpoint_fullfsync = ON");
        }
      }
      return session;
    } catch (RuntimeException e) {
      close(session, e);
      throw e;
    }
  }

  /** Sets the journal mode, and returns whether readers can now run beside the writer. */
  boolean setJournal(Session writer) {
    if (driver.isShared()) {
      return false;
    }
    boolean wal = Names.same(writer.pragma("journal_mode"), "wal");
    if (settings.access == Driver.Access.READ || settings.keepJournal) {
      return wal;
    }
    if (wal != settings.wal) {
      String mode = settings.wal ? "WAL" : "DELETE";
      wal = Names.same(patiently(() -> writer.pragma("journal_mode = " + mode)), "wal");
    }
    if (wal) {
      writer.pragma("synchronous = " + (settings.syncEveryCommit ? "FULL" : "NORMAL"));
      writer.pragma("journal_size_limit = " + (4 << 20));
    }
    return wal;
  }

  private interface Attempt<R> {
    R make();
  }

  /** Repeats a step for which SQLite does not wait, or has no timeout yet. */
  private <R> R patiently(Attempt<R> attempt) {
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
      session.connection.close();
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }
}
