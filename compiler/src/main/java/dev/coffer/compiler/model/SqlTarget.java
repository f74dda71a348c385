package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.annotation.Sqlite;
import java.util.List;

/**
 * The SQLite on which a database's statements will run.
 *
 * @param minSdk the oldest Android level, or 0 if none is known
 * @param functions the SQL functions that the app adds to each connection
 * @param collations the collations that the app adds to each connection
 */
public record SqlTarget(
    int minSdk, Sqlite sqlite, List<String> functions, List<String> collations) {
  /** Returns whether it is the SQLite of Android itself. */
  public boolean isPlatform() {
    return sqlite == Sqlite.PLATFORM && minSdk > 0;
  }

  /** Returns this target from the build's options, overridden by what {@code @Database} sets. */
  public SqlTarget with(Database database) {
    return new SqlTarget(
        database.minSdk() > 0 ? database.minSdk() : minSdk,
        database.sqlite() == Sqlite.PLATFORM ? sqlite : database.sqlite(),
        List.of(database.functions()),
        List.of(database.collations()));
  }
}
