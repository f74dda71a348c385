package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.session.Session;
import dev.coffer.spi.support.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the identity hash, by which a file says which schema it has. It is stored
 * exactly as Room stores it.
 */
public final class Identity {
  public static final String TABLE = "room_master_table";

  private Identity() {}

  /** Returns the file's identity hash, or null if it has none. */
  static @Nullable String read(Session session) {
    return session.hasTable(TABLE)
        ? Boxes.only(session.strings("SELECT identity_hash FROM " + TABLE + " WHERE id = 42"))
        : null;
  }

  static void write(Session session, String hash) {
    session.execute(
        "CREATE TABLE IF NOT EXISTS " + TABLE + " (id INTEGER PRIMARY KEY,identity_hash TEXT)");
    session.execute("INSERT OR REPLACE INTO " + TABLE + " VALUES (42, ?)", hash);
  }
}
