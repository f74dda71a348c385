package dev.coffer.room;

import androidx.sqlite.db.SupportSQLiteDatabase;

/**
 * The app's own way from one version of the database to another. It runs inside a transaction, with
 * foreign keys off.
 */
public abstract class Migration {
  public final int startVersion;
  public final int endVersion;

  /** Creates a migration between two versions. For a downgrade, the end is below the start. */
  public Migration(int startVersion, int endVersion) {
    this.startVersion = startVersion;
    this.endVersion = endVersion;
  }

  /** Changes the schema and the rows. */
  public abstract void migrate(SupportSQLiteDatabase db);
}
