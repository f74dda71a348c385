package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.room.internal.LenientValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Compares a file with the declared schema, checking no more than Room does. It asks SQLite about
 * each declared table and view, so nothing else in the file can make it fail.
 */
final class Validation {
  private final Session session;
  private final List<String> faults = new ArrayList<>();

  private Validation(Session session) {
    this.session = session;
  }

  /** Returns a sentence for each difference. */
  static List<String> faults(Session session, Schema declared) {
    Validation validation = new Validation(session);
    for (TableDef table : declared.tables) {
      validation.checkTable(table, declared.indexesOn(table.name));
    }
    for (SchemaObject table : declared.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      validation.checkFullText(table);
    }
    for (SchemaObject view : declared.objects(SchemaObject.Kind.VIEW)) {
      validation.checkView(view);
    }
    return validation.faults;
  }

  private List<@Nullable Object[]> pragma(String name, String of) {
    return session.list("PRAGMA " + name + "(" + Names.quote(of) + ")");
  }

  private void compare(
      String table, String what, Collection<String> expected, Collection<String> found) {
    Set<String> missing = new TreeSet<>(expected);
    missing.removeAll(found);
    Set<String> surplus = new TreeSet<>(found);
    surplus.removeAll(expected);
    if (!missing.isEmpty()) {
      faults.add(table + " lacks the " + what + " " + missing + ".");
    }
    if (!surplus.isEmpty()) {
      faults.add(table + " has the undeclared " + what + " " + surplus + ".");
    }
  }

  private void checkTable(TableDef table, List<IndexDef> indexes) {
    List<@Nullable Object[]> columns = pragma("table_info", table.name);
    if (columns.isEmpty()) {
      faults.add("There is no table " + table.name + ".");
      return;
    }
    List<String> expected = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      expected.add(
          describe(
              column.name,
              column.type,
              column.notNull,
              Names.contains(table.key(), column.name),
              column.defaultSql));
    }
    List<String> found = new ArrayList<>();
    for (Object[] row : columns) {
      // A default counts only where the entity declares one.
      ColumnDef declared = table.column(String.valueOf(row[1]));
      found.add(
          describe(
              String.valueOf(row[1]),
              String.valueOf(row[2]),
              LenientValues.asLong(row[3]) != 0,
              LenientValues.asLong(row[5]) != 0,
              declared == null || declared.defaultSql.isEmpty() || row[4] == null
                  ? ""
                  : row[4].toString()));
    }
    compare(table.name, "columns", expected, found);
    checkForeignKeys(table);
    checkIndexes(table.name, indexes);
  }

  private static String describe(
      String name, String type, boolean notNull, boolean inKey, String defaultSql) {
    return name
        + " "
        + Affinity.of(type)
        + (notNull ? " NOT NULL" : "")
        + (inKey ? " PRIMARY KEY" : "")
        + (defaultSql.isEmpty()
            ? ""
            : " DEFAULT " + Expressions.canonical(Expressions.withBooleanAsNumber(defaultSql)));
  }

  private void checkForeignKeys(TableDef table) {
    List<String> expected = new ArrayList<>();
    for (Constraint key : table.foreignKeys()) {
      Reference parent = key.parent();
      for (int i = 0; i < parent.columns.size(); i++) {
        expected.add(
            describeKey(
                key.columns().get(i),
                parent.table,
                parent.columns.get(i),
                parent.onUpdate,
                parent.onDelete));
      }
    }
    List<String> found = new ArrayList<>();
    for (Object[] row : pragma("foreign_key_list", table.name)) {
      found.add(describeKey(row[3], row[2], row[4], row[5], row[6]));
    }
    compare(table.name, "foreign keys", expected, found);
  }

  private static String describeKey(@Nullable Object... parts) {
    return String.format(Locale.ROOT, "%s REFERENCES %s(%s) ON UPDATE %s ON DELETE %s", parts);
  }

  private void checkIndexes(String table, List<IndexDef> indexes) {
    List<String> expected = new ArrayList<>();
    for (IndexDef index : indexes) {
      expected.add(describeIndex(index.name, index.unique, index.columns()));
    }
    List<String> found = new ArrayList<>();
    for (Object[] index : pragma("index_list", table)) {
      String name = String.valueOf(index[1]);
      List<String> columns = new ArrayList<>();
      for (Object[] column : pragma("index_info", name)) {
        if (column[2] != null) {
          columns.add(column[2].toString());
        }
      }
      if (!name.startsWith("sqlite_autoindex_")) {
        found.add(describeIndex(name, LenientValues.asLong(index[2]) != 0, columns));
      }
    }
    // Room compares no indexes before SQLite 3.9, which cannot tell where an index came from. So
    // files on such devices may have other indexes than the declared ones.
    if (session.isAtLeast(9)) {
      compare(table, "indexes", expected, found);
    }
  }

  /**
   * Describes an index for comparison. As on Room, a name that starts with {@code index_} counts as
   * generated, and is not compared.
   */
  private static String describeIndex(String name, boolean unique, List<String> columns) {
    return (unique ? "UNIQUE " : "")
        + (name.startsWith("index_") ? "" : name + " ")
        + "("
        + Names.join(", ", columns)
        + ")";
  }

  private void checkFullText(SchemaObject table) {
    List<String> found = new ArrayList<>();
    for (Object[] row : pragma("table_info", table.name)) {
      found.add(Names.fold(String.valueOf(row[1])));
    }
    compare(table.name, "columns", table.virtualColumns(), found);
  }

  private void checkView(SchemaObject view) {
    List<SchemaObject> found =
        Schema.parse(
                session.strings(
                    "SELECT sql FROM sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE",
                    view.name))
            .objects;
    if (found.isEmpty() || !found.get(0).meansSame(view)) {
      faults.add(
          "The view " + view.name + (found.isEmpty() ? " is missing." : " has another query."));
    }
  }
}
