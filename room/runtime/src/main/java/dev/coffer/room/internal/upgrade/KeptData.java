package dev.coffer.room.internal.upgrade;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the tables and columns that Coffer has kept in a file after the app stopped declaring them,
 * and moves them away when they break one of the app's migrations.
 *
 * <p>For example, version 2 has lost a column, and the migration from 2 to 3 copies the table with
 * {@code SELECT *}. That fails on a file that has had version 1. The next attempt first moves the
 * column to a table of Coffer's.
 */
public final class KeptData {
  /** Matches the names of the tables in which any Coffer puts rows or values aside. */
  private static final String SIDE_TABLE =
      "coffer_(newer|written|unfit|unread|orphan|copy|room_kept)_.*";

  private KeptData() {}

  /**
   * Returns the tables that hold kept data: those with a kept column, those kept as a whole, and
   * Coffer's side tables.
   */
  public static List<String> tables(Session session) {
    List<String> names = new ArrayList<>();
    for (String name : Named.names(RecordTables.read(session, "").kept.tables)) {
      if (session.hasTable(name)) {
        names.add(name);
      }
    }
    // These come last, since emptying the others may add to them.
    for (String name : session.strings("SELECT name FROM sqlite_master WHERE type = 'table'")) {
      if (name.matches(SIDE_TABLE)) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns the tables that have something kept, or are kept as a whole. */
  static List<String> owners(Session session) {
    return Named.names(RecordTables.read(session, "").kept.tables);
  }

  static boolean isNamedIn(String message, String table) {
    return Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(table) + "(?!\\w)")
        .matcher(message)
        .find();
  }

  /**
   * Moves the kept columns of a table to a side table, with a copy of each row's key. If all its
   * columns were kept, the original table is dropped.
   */
  static void setAside(Session session, String name) {
    FileRecord record = RecordTables.read(session, "");
    TableDef kept = record.kept.table(name);
    TableDef table = session.schema().table(name);
    if (kept == null || table == null) {
      return;
    }
    List<String> gone = Named.names(kept.columns);
    List<String> saved = new ArrayList<>();
    for (String column : Named.names(table.columns)) {
      if (Names.contains(gone, column) || Names.contains(table.key(), column)) {
        saved.add(column);
      }
    }
    String select = "SELECT " + Names.quoteAll(saved) + " FROM " + Names.quote(name);
    new UnfitRows(session, true).keep(MigrationException.Kind.OTHER, name, gone, select);
    TableDef rest = table.withoutColumns(gone);
    if (rest.columns.isEmpty()) {
      session.execute("DROP TABLE " + Names.quote(name));
    } else {
      SelfMigration.retype(session, rest);
    }
    record.kept.tables.remove(kept);
    RecordTables.write(session, record, "");
  }
}
