package dev.coffer.internal.observe;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A temporary table in which temporary triggers mark what a transaction has changed. So cascades
 * and raw SQL count, and a rollback takes its marks along.
 *
 * <p>A mark is a row of that table. It stands for a whole table, and then has its name, or only for
 * the rows that have a certain integer in a certain column, such as the notes with author_id 7.
 */
final class ChangeMarks {
  private static final String TABLE = Names.RESERVED_PREFIX + "touched";
  private static final String TRIGGER = Names.RESERVED_PREFIX + "watch_";

  /** Stands between the table, the column and the number in the name of a mark. */
  private static final String SEPARATOR = "\u001f";

  private ChangeMarks() {}

  /**
   * Returns the mark for the rows with a number in a column, or that of the whole table where
   * triggers could miss a change of those.
   */
  static String narrowest(Schema schema, String table, String column, long number) {
    TableDef definition = schema.table(table);
    ColumnDef found = schema.column(table, column);
    if (definition == null
        || found == null
        || found.affinity() != Affinity.INTEGER
        || !Names.contains(definition.writableColumns(), column)) {
      return table;
    }
    // REPLACE deletes the rows in its way without firing a trigger. The BEFORE triggers find the
    // one with the same rowid, but would miss one that conflicts on another key.
    boolean otherKeys =
        definition.rowidColumn() == null
            || !definition.constraints(Constraint.Kind.UNIQUE).isEmpty();
    for (IndexDef index : schema.indexesOn(table)) {
      otherKeys |= index.unique;
    }
    return otherKeys ? table : table + SEPARATOR + Names.fold(column) + SEPARATOR + number;
  }

  static List<String> triggersOf(Session session) {
    return session.strings(
        "SELECT name FROM sqlite_temp_master WHERE type = 'trigger' AND name GLOB ?",
        TRIGGER + "*");
  }

  static void install(Session session, Set<String> marks) {
    // A table with rowids would change what last_insert_rowid() gives the app.
    session.executeOwn(
        "CREATE TEMP TABLE IF NOT EXISTS "
            + TABLE
            + " (name TEXT PRIMARY KEY, touched INTEGER NOT NULL) WITHOUT ROWID");
    session.executeOwn("DELETE FROM " + TABLE);
    for (String trigger : triggersOf(session)) {
      session.executeOwn("DROP TRIGGER temp." + quote(trigger));
    }
    Set<String> done = new HashSet<>();
    for (String mark : marks) {
      session.executeOwn("INSERT INTO " + TABLE + " VALUES (?, 0)", mark);
      String[] parts = mark.split(SEPARATOR, -1);
      if (parts.length == 1 && session.hasTable(mark)) {
        for (String event : new String[] {"INSERT", "UPDATE", "DELETE"}) {
          createTrigger(session, mark, mark, "AFTER " + event, Names.literal(mark));
        }
      } else if (parts.length == 3
          && done.add(parts[0] + SEPARATOR + parts[1])
          && hasColumn(session, parts[0], parts[1])) {
        installForColumn(session, parts[0], parts[1]);
      }
    }
  }

  private static boolean hasColumn(Session session, String table, String column) {
    FileTable found = FileTable.named(session, table);
    return found != null && found.typeOf(column) != null;
  }

  private static void installForColumn(Session session, String table, String column) {
    String name = table + SEPARATOR + column + SEPARATOR;
    String start = Names.literal(name) + " || ";
    String before = start + "old." + quote(column);
    String after = start + "new." + quote(column);
    String replaced =
        String.format(
            "%s(SELECT %s FROM %s WHERE _rowid_ = new._rowid_)",
            start, quote(column), quote(table));
    createTrigger(session, name, table, "BEFORE INSERT", replaced);
    createTrigger(session, name, table, "BEFORE UPDATE", replaced);
    createTrigger(session, name, table, "AFTER INSERT", after);
    createTrigger(session, name, table, "AFTER UPDATE", before, after);
    createTrigger(session, name, table, "AFTER DELETE", before);
  }

  private static void createTrigger(
      Session session, String name, String table, String event, String... marks) {
    StringBuilder sql =
        new StringBuilder(
            String.format(
                "CREATE TEMP TRIGGER %s %s ON main.%s BEGIN ",
                quote(TRIGGER + event + "_" + name), event, quote(table)));
    for (String mark : marks) {
      sql.append(
          "UPDATE " + TABLE + " SET touched = 1 WHERE name = " + mark + " AND NOT touched; ");
    }
    session.executeOwn(sql + "END");
  }

  /** Adds to {@code touched} the marks that triggers have set, and clears them. */
  static void take(Session session, Set<String> installed, Set<String> touched) {
    String clear = "UPDATE " + TABLE + " SET touched = 0 WHERE touched";
    if (installed.size() > 2) {
      if (touched.addAll(session.strings("SELECT name FROM " + TABLE + " WHERE touched"))) {
        session.executeOwn(clear);
      }
      return;
    }
    // On Android a query costs more than two updates. So clear each mark by itself: the count of
    // changed rows tells whether it was set.
    for (String mark : installed) {
      if (session.executeOwn(clear + " AND name = ?", mark) > 0) {
        touched.add(mark);
      }
    }
  }
}
