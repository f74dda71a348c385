package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.session.Session;
import dev.coffer.spi.support.Boxes;
import org.jspecify.annotations.Nullable;

/** The hash by which a file says which schema it has. Room reads and writes the same. */
public final class Identity {
  public static final String TABLE = "room_master_table";

  private Identity() {}

  /** Returns null if the file names none. */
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
