package dev.coffer.internal.session;

import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.sql.Names;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Work on a whole file, for which a connection needs other settings for a while. */
public final class Upkeep {
  private static final int FULL_SYNC = 2;

  private Upkeep() {}

  /** Runs work that gets a {@link BusyException} at once if another connection has the file. */
  public static <R> R withoutWaiting(Session session, Work<R> work) {
    String timeout = session.pragma("busy_timeout");
    session.pragma("busy_timeout = 0");
    try {
      return work.run(session);
    } finally {
      session.putBack("PRAGMA busy_timeout = " + timeout);
    }
  }

  /**
   * Like {@link Session#atomically}, for work on whole tables: foreign keys neither check nor
   * cascade, renaming a table touches nothing else, and the commit waits for the disk. If a
   * transaction is open already, only the renaming differs, since SQLite cannot change the other
   * two settings there.
   */
  public static <R extends @Nullable Object> R withoutForeignKeys(Session session, Work<R> work) {
    // A driver may hold a transaction for a running query.
    session.bufferRemaining();
    // No other user of a shared database may meet these settings.
    Runnable release = session.driver.hold();
    try (ChangedPragmas pragmas = new ChangedPragmas(session)) {
      pragmas.set("legacy_alter_table", "ON");
      if (!session.inTransaction()) {
        pragmas.set("foreign_keys", "OFF");
        if (!session.driver.isShared() && session.number("PRAGMA synchronous") < FULL_SYNC) {
          pragmas.set("synchronous", "FULL");
        }
      }
      return session.atomically(work);
    } finally {
      release.run();
    }
  }

  /**
   * Moves the write-ahead log into the file, and returns whether it is empty now. A reader may
   * prevent that, or a transaction that is open or that the database's owner may have.
   */
  public static boolean emptyLog(Session session) {
    if (session.inTransaction() || session.driver.isShared()) {
      return false;
    }
    if (session.isAtLeast(9)) {
      return session.pragma("wal_checkpoint(TRUNCATE)").equals("0");
    }
    // An older SQLite cuts the log off only at the first commit after it has started afresh.
    try (ChangedPragmas pragmas = new ChangedPragmas(session)) {
      pragmas.set("journal_size_limit", "0");
      boolean restarted = session.pragma("wal_checkpoint(RESTART)").equals("0");
      session.pragma("user_version = " + session.pragma("user_version"));
      return restarted;
    }
  }

  /**
   * Takes the words of deleted and changed rows out of Coffer's full-text indexes, which otherwise
   * only note that they are gone.
   */
  public static void purgeIndexes(Session session) {
    String indexes =
        "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage = 0 AND name GLOB ?";
    for (String name : session.strings(indexes, FullTextIndex.PREFIX + "*")) {
      String table = name.substring(FullTextIndex.PREFIX.length());
      String index = Names.quote(name);
      // A REPLACE fires no trigger for the row that it deletes.
      String stale = "docid NOT IN (SELECT _rowid_ FROM " + Names.quote(table) + ")";
      if (session.hasTable(FullTextIndex.UNINDEXED)) {
        stale +=
            " OR docid IN (SELECT docid FROM "
                + FullTextIndex.UNINDEXED
                + " WHERE name = "
                + Names.literal(Names.fold(table))
                + ")";
      }
      session.execute("DELETE FROM " + index + " WHERE " + stale);
      session.execute("INSERT INTO " + index + " (" + index + ") VALUES ('optimize')");
    }
  }

  /** Returns the highest key that an AUTOINCREMENT table has handed out. */
  public static long counter(Session session, String table) {
    return session.number("SELECT seq FROM sqlite_sequence WHERE name = ? COLLATE NOCASE", table);
  }

  public static void setCounter(Session session, String table, long counter) {
    session.execute("DELETE FROM sqlite_sequence WHERE name = ? COLLATE NOCASE", table);
    session.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", table, counter);
  }

  /** Runs work while another database is attached. It belongs outside a transaction. */
  public static <R extends @Nullable Object> R withAttached(
      Session session, File file, String name, Work<R> work) {
    session.bufferRemaining();
    session.driver.attach(session.connection, file, name);
    try {
      return work.run(session);
    } finally {
      session.putBack("DETACH " + Names.quote(name));
    }
  }

  /** Pragmas that get their earlier values back as this closes. */
  private static final class ChangedPragmas implements AutoCloseable {
    private final Session session;
    private final List<String> earlier = new ArrayList<>();

    ChangedPragmas(Session session) {
      this.session = session;
    }

    void set(String name, String value) {
      String before = session.pragma(name);
      session.pragma(name + " = " + value);
      // A SQLite that lacks the pragma gives no value.
      earlier.add(name + " = " + (before.isEmpty() ? "OFF" : before));
    }

    @Override
    public void close() {
      for (String pragma : earlier) {
        session.putBack("PRAGMA " + pragma);
      }
    }
  }
}
