package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;

/** The one row of {@code coffer_meta}, in which a file says what it was last brought to. */
public final class Meta {
  /** The layout of Coffer's own tables. */
  static final long FORMAT = 1;

  static final String TABLE = Names.RESERVED_PREFIX + "meta";

  private Meta() {}

  /** Returns whether the file has exactly this schema, without reading any table's structure. */
  public static boolean isCurrent(Session session, int version, String fingerprint) {
    return exists(session)
        && session.strings("SELECT fingerprint FROM " + TABLE).contains(fingerprint)
        && version(session) == version;
  }

  static boolean exists(Session session) {
    if (!session.hasTable(TABLE)) {
      return false;
    }
    long format = session.number("SELECT format FROM " + TABLE);
    if (format > FORMAT) {
      throw new MigrationException(
          "This file has Coffer's format "
              + format
              + ", and this release reads up to format "
              + FORMAT
              + ". Update Coffer. The database is unchanged.");
    }
    return true;
  }

  public static int version(Session session) {
    return (int) session.number("PRAGMA user_version");
  }

  static void write(
      Session session, int version, String fingerprint, int highestVersion, Schema declared) {
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (format INTEGER NOT NULL, fingerprint TEXT NOT NULL, highest_version INTEGER NOT NULL, declared TEXT NOT NULL)");
    session.execute("DELETE FROM " + TABLE);
    session.execute(
        "INSERT INTO " + TABLE + " VALUES (?, ?, ?, ?)",
        FORMAT,
        fingerprint,
        (long) highestVersion,
        declared.script());
    session.pragma("user_version = " + version);
  }
}
