package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary table of the open file, as SQLite describes it. A program that never migrates thus
 * needs no DDL parser. Each part is asked for when it is first needed.
 */
public final class FileTable {
  private static final String TABLES =
      "SELECT name, sql FROM sqlite_master WHERE type = 'table' AND rootpage > 0";

  public final String name;
  private final Session session;
  private final String sql;
  private @Nullable CreateStatement definition;
  private @Nullable List<@Nullable Object[]> columnInfo;
  private @Nullable List<ForeignKey> foreignKeys;

  private FileTable(Session session, Object[] row) {
    this.session = session;
    this.name = (String) row[0];
    this.sql = (String) row[1];
  }

  public static @Nullable FileTable named(Session session, String name) {
    List<@Nullable Object[]> rows = session.list(TABLES + " AND name = ? COLLATE NOCASE", name);
    return rows.isEmpty() ? null : new FileTable(session, rows.get(0));
  }

  static List<FileTable> all(Session session) {
    List<FileTable> tables = new ArrayList<>();
    for (Object[] row : session.list(TABLES + " ORDER BY rowid")) {
      tables.add(new FileTable(session, row));
    }
    return tables;
  }

  /** Returns the foreign keys of all tables. */
  static List<ForeignKey> allForeignKeys(Session session) {
    List<ForeignKey> keys = new ArrayList<>();
    for (FileTable table : all(session)) {
      keys.addAll(table.foreignKeys());
    }
    return keys;
  }

  public CreateStatement definition() {
    if (definition == null) {
      definition = new CreateStatement(sql);
    }
    return definition;
  }

  private List<@Nullable Object[]> pragma(String pragma) {
    return session.list("PRAGMA main." + pragma + "(" + quote(name) + ")");
  }

  private List<@Nullable Object[]> columnInfo() {
    if (columnInfo == null) {
      // Generated columns came with SQLite 3.31, and table_info leaves them out.
      columnInfo = pragma(session.isAtLeast(31) ? "table_xinfo" : "table_info");
    }
    return columnInfo;
  }

  public List<String> columns() {
    List<String> names = new ArrayList<>();
    for (Object[] column : columnInfo()) {
      names.add((String) column[1]);
    }
    return names;
  }

  /** Returns a column's declared type, or null if there is no such column. */
  public @Nullable String typeOf(String name) {
    for (Object[] column : columnInfo()) {
      if (Names.same((String) column[1], name)) {
        return (String) column[2];
      }
    }
    return null;
  }

  /** Returns the primary key's columns in their order, or none. */
  public List<String> key() {
    Map<Long, String> byPlace = new TreeMap<>();
    for (Object[] column : columnInfo()) {
      byPlace.put(Stored.asLong(column[5]), (String) column[1]);
    }
    byPlace.remove(0L);
    return new ArrayList<>(byPlace.values());
  }

  /** Returns whether a column is the rowid, and so is filled by the database. */
  public boolean isRowid(String column) {
    List<String> key = key();
    return key.size() == 1
        && Names.same(key.get(0), column)
        && "INTEGER".equalsIgnoreCase(typeOf(column))
        && !definition().has("WITHOUT", "ROWID")
        // A quirk of SQLite: with DESC in this place, the column is not the rowid.
        && !definition().has("PRIMARY", "KEY", "DESC");
  }

  /** Returns the columns, the key and the options, without any other rule. */
  public TableDef outline() {
    List<ColumnDef> columns = new ArrayList<>();
    for (Object[] row : columnInfo()) {
      String column = (String) row[1];
      // The seventh value is 2 or 3 for a generated column, whose expression no pragma tells.
      String generated = row.length > 6 && Stored.asLong(row[6]) > 1 ? "(NULL)" : "";
      boolean keyOnly =
          Names.same((String) row[2], "INTEGER") && Stored.asLong(row[5]) > 0 && !isRowid(column);
      String type = keyOnly ? "INT" : (String) row[2];
      columns.add(
          new ColumnDef(column, type, Stored.asLong(row[3]) != 0, "", "", generated, "")
              .withDefault(row[4] == null ? "" : (String) row[4]));
    }
    List<Constraint> constraints = new ArrayList<>();
    if (!key().isEmpty()) {
      constraints.add(Constraint.primaryKey(key()));
    }
    return new TableDef(
        name,
        columns,
        constraints,
        definition().has("AUTOINCREMENT"),
        definition().has("WITHOUT", "ROWID"),
        false);
  }

  /** Returns the columns that tell one row from another: the rowid, or without one the key. */
  public List<String> rowIdentity() {
    if (definition().has("WITHOUT", "ROWID")) {
      return key();
    }
    return Collections.singletonList(Names.ofRowid(columns()));
  }

  public List<ForeignKey> foreignKeys() {
    if (foreignKeys == null) {
      // A pragma is prepared anew each time, which most tables can be spared.
      foreignKeys =
          definition().has("REFERENCES")
              ? ForeignKey.of(this, pragma("foreign_key_list"))
              : Collections.<ForeignKey>emptyList();
    }
    return foreignKeys;
  }

  /** Returns whether a write to this table fires a trigger that is not Coffer's. */
  public boolean hasAppTriggers() {
    String ofApp = " WHERE type = 'trigger' AND tbl_name = ?1 COLLATE NOCASE AND name NOT GLOB ?2";
    String select =
        "SELECT 1 FROM sqlite_master"
            + ofApp
            + " UNION ALL SELECT 1 FROM sqlite_temp_master"
            + ofApp;
    return !session.list(select, name, Names.RESERVED_PREFIX + "*").isEmpty();
  }
}
