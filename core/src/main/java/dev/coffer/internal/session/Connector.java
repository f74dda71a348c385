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
        new Session(driver.connect(access, settings.wal), settings, driver.isShared());
    if (session.shared) {
      return session;
    }
    try {
      session.pragma("busy_timeout = " + Math.min(settings.timeoutMillis, Integer.MAX_VALUE));
      if (access != Driver.Access.READ) {
        session.pragma("foreign_keys = ON");
        session.pragma("synchronous = FULL");
      }
      return session;
    } catch (RuntimeException e) {
      close(session, e);
      throw e;
    }
  }

  /** Sets the journal mode, and returns whether readers can now run beside the writer. */
  boolean setJournal(Session writer) {
    if (writer.shared) {
      return false;
    }
    boolean wal = Names.same(writer.pragma("journal_mode"), "wal");
    if (settings.access == Driver.Access.READ || settings.keepJournal) {
      return wal;
    }
    if (wal != settings.wal) {
      wal = Names.same(switchJournal(writer), "wal");
    }
    if (wal) {
      writer.pragma("synchronous = " + (settings.syncEveryCommit ? "FULL" : "NORMAL"));
      writer.pragma("journal_size_limit = " + (4 << 20));
    }
    return wal;
  }

  /** SQLite does not wait here as it does elsewhere. */
  private String switchJournal(Session writer) {
    long start = System.nanoTime();
    while (true) {
      try {
        return writer.pragma("journal_mode = " + (settings.wal ? "WAL" : "DELETE"));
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
