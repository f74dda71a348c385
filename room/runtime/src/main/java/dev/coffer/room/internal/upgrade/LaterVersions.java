package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that a file had before Coffer downgraded it.
 *
 * <p>For example, the app's migration to version 2 adds a column, and a rollback to version 1 keeps
 * it. When version 2 comes back, that migration must not run again, or it would fail on the column.
 */
final class LaterVersions {
  private static final String TABLE = Names.RESERVED_PREFIX + "room_later";

  private LaterVersions() {}

  /** Records that the file is downgraded from the release {@code left} to {@code reached}. */
  static void add(Session session, Release left, int reached) {
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (version INTEGER PRIMARY KEY, schema TEXT NOT NULL, reached INTEGER NOT NULL)");
    session.execute(
        "INSERT OR REPLACE INTO " + TABLE + " VALUES (?, ?, ?)",
        (long) left.version,
        SchemaFile.write(left),
        (long) reached);
  }

  /**
   * Returns the highest recorded release above {@code version}, or null. A release does not count
   * while {@code version} is below the one at which its downgrade ended, because the app's
   * migrations up to there have been undone and must run again.
   */
  static @Nullable Release above(Session session, int version) {
    List<String> texts =
        session.hasTable(TABLE)
            ? session.strings(
                "SELECT schema FROM "
                    + TABLE
                    + " WHERE version > ? AND reached <= ? ORDER BY version DESC LIMIT 1",
                (long) version,
                (long) version)
            : Collections.<String>emptyList();
    return texts.isEmpty() ? null : SchemaFile.readOwn(texts.get(0));
  }

  /**
   * Notes that the app's migrations have taken the file to {@code version}. The releases up to it
   * are forgotten, and the later ones count again only from this version on.
   */
  static void forgetUpTo(Session session, int version) {
    if (session.hasTable(TABLE)) {
      session.execute("DELETE FROM " + TABLE + " WHERE version <= ?", (long) version);
      session.execute("UPDATE " + TABLE + " SET reached = max(reached, ?)", (long) version);
    }
  }
}
