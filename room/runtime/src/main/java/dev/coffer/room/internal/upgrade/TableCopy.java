package dev.coffer.room.internal.upgrade;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a table anew as Room does: SQLite converts what it can, and no value is checked. Foreign
 * keys must be off.
 */
final class TableCopy {
  private static final String SPARE = Names.RESERVED_PREFIX + "room_copy";

  private TableCopy() {}

  /**
   * Rebuilds a table with a definition that has other types or fewer columns. Its triggers, its
   * AUTOINCREMENT counter and the indexes that use no removed column are preserved.
   */
  static void change(Session session, TableDef table) {
    Schema actual = session.schema();
    List<String> columns = table.writableColumns();
    List<String> gone = Named.names(requireNonNull(actual.table(table.name)).columns);
    gone.removeAll(Named.names(table.columns));
    Schema parts = Schema.empty();
    parts.tables.add(table);
    for (IndexDef index : actual.indexesOn(table.name)) {
      if (!index.mentions(gone)) {
        parts.indexes.add(index);
      }
    }
    List<String> triggers =
        session.strings(
            "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE",
            table.name);
    long last =
        table.autoIncrement
            ? session.number(
                "SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = ?", table.name)
            : 0;
    if (table.rowidColumn() == null && !table.withoutRowid) {
      columns = new ArrayList<>(columns);
      columns.add(table.rowidName());
    }
    replace(session, table.name, columns, parts.statements(), columns);
    for (String trigger : triggers) {
      session.execute(trigger);
    }
    if (last > 0) {
      session.execute("DELETE FROM sqlite_sequence WHERE name = ?", table.name);
      session.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", table.name, last);
    }
  }

  /**
   * Drops a table, creates it again with {@code statements}, and fills the columns {@code to} with
   * the values that the columns {@code from} had.
   */
  static void replace(
      Session session, String table, List<String> from, List<String> statements, List<String> to) {
    // Copy the rows away and do not rename the table. A rename would fail on the views that name
    // it, or make its children's foreign keys follow it.
    session.execute(
        "CREATE TABLE "
            + SPARE
            + " AS SELECT "
            + Names.quoteAll(from)
            + " FROM "
            + Names.quote(table));
    session.execute("DROP TABLE " + Names.quote(table));
    for (String statement : statements) {
      session.execute(statement);
    }
    session.execute(
        "INSERT INTO "
            + Names.quote(table)
            + " ("
            + Names.quoteAll(to)
            + ") SELECT * FROM "
            + SPARE);
    session.execute("DROP TABLE " + SPARE);
  }
}
