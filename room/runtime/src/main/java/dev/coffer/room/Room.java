package dev.coffer.room;

import android.content.Context;
import dev.coffer.Store;
import dev.coffer.room.internal.upgrade.Identity;

/**
 * Starts the building of a database.
 *
 * <pre>{@code
 * AppDatabase db = Room.databaseBuilder(context, AppDatabase.class, "app.db")
 *     .addMigrations(MIGRATION_1_2)
 *     .build();
 * }</pre>
 */
public final class Room {
  /** The table that holds the identity hash of a file's schema. */
  public static final String MASTER_TABLE_NAME = Identity.TABLE;

  private Room() {}

  /** Returns a builder for a file in the app's database folder, or at an absolute path. */
  public static <T extends RoomDatabase> RoomDatabase.Builder<T> databaseBuilder(
      Context context, Class<T> type, String name) {
    if (name == null || name.trim().isEmpty() || name.equals(":memory:")) {
      throw new IllegalArgumentException(
          "A database needs the name of a file. For one in memory, use Room.inMemoryDatabaseBuilder.");
    }
    return new RoomDatabase.Builder<>(context, type, name);
  }

  /** Returns a builder for a database that is gone once it is closed. */
  public static <T extends RoomDatabase> RoomDatabase.Builder<T> inMemoryDatabaseBuilder(
      Context context, Class<T> type) {
    return new RoomDatabase.Builder<>(context, type, null);
  }

  /**
   * Returns Coffer's own view of a database, for backups and typed queries. It shares the
   * database's connections and transactions. Close the database, and not the store.
   */
  public static Store storeOf(RoomDatabase database) {
    return database.connections().catalog.contents.store();
  }
}
