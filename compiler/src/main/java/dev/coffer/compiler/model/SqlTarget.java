package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.annotation.Sqlite;
import java.util.List;

/**
 * The SQLite on which a database's statements will run.
 *
 * @param minSdk the oldest Android level, or 0 if none is known
 * @param declared whether the database itself says so. A project may have been built without
 *     passing on its level, so that one only draws warnings.
 * @param functions what the app adds to each connection
 */
public record SqlTarget(
    int minSdk, Sqlite sqlite, boolean declared, List<String> functions, List<String> collations) {
  /** Returns whether it is the SQLite of Android itself. */
  public boolean isPlatform() {
    return sqlite == Sqlite.PLATFORM && minSdk > 0;
  }

  /** Returns this target, which the build's options gave, with what a database says of its own. */
  public SqlTarget with(Database database) {
    return new SqlTarget(
        database.minSdk() > 0 ? database.minSdk() : minSdk,
        database.sqlite() == Sqlite.PLATFORM ? sqlite : database.sqlite(),
        database.minSdk() > 0 || database.sqlite() != Sqlite.PLATFORM,
        List.of(database.functions()),
        List.of(database.collations()));
  }
}
