package dev.coffer.internal.migration.apply;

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

  /** The connection's own setting, once {@link #protect} has changed it. */
  private String ownSetting = "";

  private boolean dropped;

  /** Whether no page has been freed unzeroed since the last wipe. */
  private boolean clean;

  private boolean wiped;

  FreePages(Session session) {
    this.session = session;
  }

  /**
   * Has SQLite zero each page that is reused, which could otherwise keep part of a dropped value.
   */
  public void protect() {
    ownSetting = session.pragma("secure_delete");
    session.pragma("secure_delete = ON");
  }

  void drop(String statement) {
    session.pragma("secure_delete = OFF");
    session.execute(statement);
    session.pragma("secure_delete = ON");
    dropped = true;
    clean = false;
  }

  /** Fills every free page with zeros. */
  void wipe() {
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

  /**
   * If the connection had secure_delete on, zeroes the pages that the drops have freed. With full
   * auto_vacuum there is no need, since the commit cuts those pages off the file.
   */
  public void finish() {
    if (dropped && ownSetting.equals("1") && session.number("PRAGMA auto_vacuum") != 1) {
      wipe();
    }
  }

  /** Gives the connection its own setting back. */
  public void release() {
    if (!ownSetting.isEmpty()) {
      session.pragma("secure_delete = " + (ownSetting.equals("2") ? "FAST" : ownSetting));
    }
  }

  /** Returns whether the log holds zeros that must still reach the file. */
  public boolean hasWiped() {
    return wiped;
  }
}
