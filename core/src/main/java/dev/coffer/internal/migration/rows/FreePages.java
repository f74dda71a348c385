package dev.coffer.internal.migration.rows;

import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;

/**
 * Drops tables in bounded memory, and keeps what they held from staying readable in the file.
 *
 * <p>With {@code secure_delete} on, DROP zeroes each page and first copies it to the statement's
 * journal, which Android keeps in memory. So drops run with it off, and the free pages are zeroed
 * afterwards, a few megabytes at a time.
 */
public final class FreePages {
  private static final String FILLER = Names.RESERVED_PREFIX + "filler";
  private static final long BYTES_AT_ONCE = 2 << 20;

  private final Session session;

  private boolean dropped;

  /** Whether no page has been freed unzeroed since the last wipe. */
  private boolean clean;

  private boolean wiped;

  public FreePages(Session session) {
    this.session = session;
  }

  /**
   * Runs work while SQLite zeroes each page that is reused, which could otherwise keep part of a
   * dropped value. If the connection had secure_delete on, the pages that drops have freed are then
   * zeroed, unless full auto_vacuum cuts them off the file.
   */
  public void guard(Runnable work) {
    String own = session.pragma("secure_delete");
    session.pragma("secure_delete = ON");
    try {
      work.run();
      if (dropped && own.equals("1") && session.number("PRAGMA auto_vacuum") != 1) {
        wipe();
      }
    } finally {
      if (!own.isEmpty()) {
        session.putBack("PRAGMA secure_delete = " + (own.equals("2") ? "FAST" : own));
      }
    }
  }

  public void drop(String statement) {
    session.pragma("secure_delete = OFF");
    session.execute(statement);
    session.pragma("secure_delete = ON");
    dropped = true;
    clean = false;
  }

  /** Drops those of Coffer's own tables that exist. */
  public void dropTables(String... tables) {
    for (String table : tables) {
      drop("DROP TABLE IF EXISTS " + Names.quote(table));
    }
  }

  /** Fills every free page with zeros. */
  public void wipe() {
    if (clean) {
      return;
    }
    long pageSize = session.number("PRAGMA page_size");
    session.execute("CREATE TABLE " + FILLER + " (zeros)");
    long rows = 0;
    for (long free; (free = session.number("PRAGMA freelist_count")) > 0; rows++) {
      session.execute(
          "INSERT INTO " + FILLER + " VALUES (zeroblob(?))",
          Math.min(BYTES_AT_ONCE, free * (pageSize - 4)));
    }
    // Without secure_delete, SQLite would not trouble to write the zeros that are still in its
    // cache.
    for (; rows > 0; rows--) {
      session.execute("DELETE FROM " + FILLER + " WHERE rowid = ?", rows);
    }
    session.execute("DROP TABLE " + FILLER);
    clean = true;
    wiped = true;
  }

  /** Returns whether the log holds zeros that must still reach the file. */
  public boolean hasWiped() {
    return wiped;
  }
}
