package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The FTS4 table and the triggers behind {@code @FullText}. It holds a copy of the text: an index
 * on external content would go wrong after INSERT OR REPLACE, which fires no delete trigger.
 */
public final class FullTextIndex {
  static final String PREFIX = Names.RESERVED_PREFIX + "fts_";

  private FullTextIndex() {}

  public static String nameFor(String table) {
    return PREFIX + table;
  }

  /** Returns the columns that a schema's index of {@code table} covers, or none. */
  public static List<String> columnsIn(Schema schema, String table) {
    Routine index = Named.find(schema.routines, nameFor(table));
    return index == null ? new ArrayList<String>() : index.virtualColumns();
  }

  public static List<Routine> routines(String table, List<String> columns) {
    List<Routine> routines = new ArrayList<>();
    if (columns.isEmpty()) {
      return routines;
    }
    String name = nameFor(table);
    List<String> values = new ArrayList<>();
    List<String> changed = new ArrayList<>(Collections.singletonList("old._rowid_ <> new._rowid_"));
    for (String column : Names.quoteEach(columns)) {
      values.add("new." + column);
      changed.add("old." + column + " IS NOT new." + column + " COLLATE BINARY");
    }
    String on = " ON " + quote(table);
    String remove = "DELETE FROM " + quote(name) + " WHERE docid = ";
    String add =
        remove
            + "new._rowid_; INSERT INTO "
            + quote(name)
            + " (docid, "
            + Names.quoteAll(columns)
            + ") VALUES (new._rowid_, "
            + Names.join(", ", values)
            + "); END";
    routines.add(
        new Routine(
            Routine.Kind.VIRTUAL_TABLE,
            name,
            "USING fts4(" + Names.quoteAll(columns) + ", tokenize=unicode61)"));
    routines.add(
        new Routine(Routine.Kind.TRIGGER, name + "_insert", "AFTER INSERT" + on + " BEGIN " + add));
    routines.add(
        new Routine(
            Routine.Kind.TRIGGER,
            name + "_update",
            "AFTER UPDATE"
                + on
                + " WHEN "
                + Names.join(" OR ", changed)
                + " BEGIN "
                + remove
                + "old._rowid_; "
                + add));
    routines.add(
        new Routine(
            Routine.Kind.TRIGGER,
            name + "_delete",
            "AFTER DELETE" + on + " BEGIN " + remove + "old._rowid_; END"));
    return routines;
  }

  /** Returns the statements that fill any full-text table anew from the table {@code content}. */
  public static String[] refill(Routine index, String content) {
    String name = quote(index.name);
    if (!index.name.startsWith(PREFIX)) {
      return new String[] {"INSERT INTO " + name + " (" + name + ") VALUES ('rebuild')"};
    }
    String columns = Names.quoteAll(index.virtualColumns());
    return new String[] {
      "DELETE FROM " + name,
      "INSERT INTO "
          + name
          + " (docid, "
          + columns
          + ") SELECT _rowid_, "
          + columns
          + " FROM "
          + quote(content)
    };
  }
}
