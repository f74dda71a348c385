package dev.coffer.room;

import androidx.sqlite.db.SupportSQLiteDatabase;

/**
 * Marks the class that an {@code @AutoMigration} names, whose annotations say what was renamed or
 * deleted.
 */
public interface AutoMigrationSpec {
  /** Runs after that migration, in its transaction. */
  default void onPostMigrate(SupportSQLiteDatabase db) {}
}
