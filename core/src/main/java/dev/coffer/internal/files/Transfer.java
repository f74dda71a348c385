package dev.coffer.internal.files;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves all that one connection has to another, row by row, which any SQLite can do. Both must be
 * in transactions, and the target's foreign keys off.
 */
public final class Transfer {
  private Transfer() {}

  /** Drops everything. */
  public static void empty(Session session) {
    Schema schema = session.schema();
    for (SchemaObject.Kind kind :
        new SchemaObject.Kind[] {
          SchemaObject.Kind.TRIGGER, SchemaObject.Kind.VIEW, SchemaObject.Kind.VIRTUAL_TABLE
        }) {
      for (SchemaObject object : schema.objects(kind)) {
        session.execute("DROP " + kind.keyword() + " " + quote(object.name));
      }
    }
    for (TableDef table : schema.tables) {
      session.execute("DROP TABLE " + quote(table.name));
    }
    session.pragma("user_version = 0");
  }

  /** Fills the empty or missing file of {@code target}. */
  public static boolean copy(Session from, Driver target, Settings settings) {
    return Connector.onCopy(
        target,
        settings,
        Driver.Access.CREATE,
        to -> {
          to.pragma("auto_vacuum = " + from.number("PRAGMA auto_vacuum"));
          return Upkeep.withoutForeignKeys(
              to,
              inner -> {
                copy(from, to, null);
                return true;
              });
        });
  }

  /** {@code attachedAs} is the name under which the target has the source attached, if it has. */
  static void copy(Session from, Session to, @Nullable String attachedAs) {
    Schema schema = from.schema();
    for (TableDef table : schema.tables) {
      // Android may have made its table of the locale as it opened the file.
      to.execute("DROP TABLE IF EXISTS main." + quote(table.name));
      create(from, to, "table", table);
      List<String> columns = table.writableColumns();
      if (!table.withoutRowid && table.rowidColumn() == null) {
        columns.add(table.rowidName());
      }
      if (attachedAs == null) {
        copyRows(from, to, table.name, columns);
      } else {
        String names = Names.quoteAll(columns);
        // Only with a star does SQLite copy the records as they are.
        boolean whole = columns.equals(Named.names(table.columns));
        String select = whole ? "SELECT *" : "(" + names + ") SELECT " + names;
        to.execute(
            String.format(
                "INSERT INTO main.%1$s %2$s FROM %3$s.%1$s",
                quote(table.name), select, attachedAs));
      }
    }
    for (SchemaObject table : schema.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      create(from, to, "table", table);
      copyVirtualRows(from, to, table);
    }
    for (SchemaObject view : schema.viewsInOrder()) {
      create(from, to, "view", view);
    }
    for (SchemaObject index : schema.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      String content = index.contentTable();
      for (String statement :
          content == null ? new String[0] : FullTextIndex.refill(index, content)) {
        to.execute(statement);
      }
    }
    if (from.hasTable("sqlite_sequence") && to.hasTable("sqlite_sequence")) {
      to.execute("DELETE FROM sqlite_sequence");
      copyRows(from, to, "sqlite_sequence", Arrays.asList("name", "seq"));
    }
    for (IndexDef index : schema.indexes) {
      create(from, to, "index", index);
    }

    for (SchemaObject trigger : schema.objects(SchemaObject.Kind.TRIGGER)) {
      create(from, to, "trigger", trigger);
    }
    FileLayout.refresh(to);
    to.pragma("user_version = " + from.number("PRAGMA user_version"));
    to.pragma("application_id = " + from.number("PRAGMA application_id"));
  }

  /** Copies the rows of a virtual table, unless they come from another table. */
  private static void copyVirtualRows(Session from, Session to, SchemaObject table) {
    if (table.contentTable() != null || table.shadowTables().isEmpty()) {
      return;
    }
    // A SELECT does not return all that a contentless full-text table holds, or one with a
    // language column. So its shadow tables are copied instead.
    CreateStatement options = new CreateStatement(table.body);
    if (!options.has("content", "=") && !options.has("languageid", "=")) {
      List<String> columns = table.virtualColumns();
      columns.add("rowid");
      copyRows(from, to, table.name, columns);
      return;
    }
    for (String shadow : table.shadowTables()) {
      FileTable found = FileTable.named(from, shadow);
      if (found != null) {
        to.execute("DELETE FROM " + quote(shadow));
        copyRows(from, to, shadow, found.columns());
      }
    }
  }

  /** By the file's own text, so that nothing is respelled. */
  private static void create(Session from, Session to, String type, Named part) {
    to.execute(
        from.strings("SELECT sql FROM sqlite_master WHERE type = ? AND name = ?", type, part.name)
            .get(0));
  }

  private static void copyRows(Session from, Session to, String table, List<String> columns) {
    copyRows(from, table, columns, to, table, columns);
  }

  /**
   * Text travels as bytes, since a driver would change what is not valid UTF-8. A first byte tells
   * it from a blob.
   */
  public static void copyRows(
      Session from,
      String table,
      List<String> columns,
      Session to,
      String target,
      List<String> targetColumns) {
    boolean asBytes =
        from.pragma("encoding").equals("UTF-8") && to.pragma("encoding").equals("UTF-8");
    List<String> read = new ArrayList<>();
    List<String> written = new ArrayList<>();
    for (String column : columns) {
      String value = "?" + (written.size() + 1);
      read.add(asBytes ? asBytes(quote(column)) : quote(column));
      written.add(asBytes ? fromBytes(value) : value);
    }
    String insert =
        String.format(
            "INSERT INTO %s (%s) VALUES (%s)",
            quote(target), Names.quoteAll(targetColumns), Names.join(", ", written));
    try (Rows rows = from.query("SELECT " + Names.join(", ", read) + " FROM " + quote(table))) {
      while (rows.next()) {
        to.execute(insert, rows.values(columns.size()));
      }
    }
  }

  private static String asBytes(String value) {
    return String.format(
        "CASE typeof(%1$s) WHEN 'text' THEN CAST('t' || %1$s AS BLOB) WHEN 'blob' THEN CAST('b' || %1$s AS BLOB) ELSE %1$s END",
        value);
  }

  private static String fromBytes(String value) {
    return String.format(
        "CASE WHEN typeof(%1$s) <> 'blob' THEN %1$s WHEN substr(%1$s, 1, 1) = x'74' THEN CAST(substr(%1$s, 2) AS TEXT) ELSE substr(%1$s, 2) END",
        value);
  }
}
