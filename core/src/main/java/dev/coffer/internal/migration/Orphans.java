package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds rows whose parent is missing, which SQLite does not look for while a migration has foreign
 * keys off.
 */
public final class Orphans {
  public static final String SHELTER = Names.RESERVED_PREFIX + "orphan_";

  private final Session session;

  /**
   * For each foreign key that the file had, its orphans then; or -1 if the migration cannot add
   * any.
   */
  private final Map<String, Long> inherited = new HashMap<>();

  /** {@code renamed} is {@code actual} under the new names. */
  Orphans(Session session, Schema actual, Schema renamed, Schema declared, boolean rowsMayChange) {
    this.session = session;
    for (int t = 0; t < actual.tables.size(); t++) {
      TableDef table = actual.tables.get(t);
      for (int k = 0; k < table.foreignKeys().size(); k++) {
        Constraint key = table.foreignKeys().get(k);
        Constraint now = renamed.tables.get(t).foreignKeys().get(k);
        boolean touched =
            rowsMayChange
                || changes(renamed, declared, renamed.tables.get(t).name, now.columns())
                || changes(renamed, declared, now.parent().table, now.parent().columns);
        boolean countable = touched && actual.isUnique(key.parent().table, key.parent().columns);
        inherited.put(
            identity(renamed.tables.get(t), now), countable ? count(session, table, key) : -1);
      }
    }
  }

  public static long count(Session session, TableDef table, Constraint key) {
    return new Offenders(session, table).count(condition(key, "o"));
  }

  private static String identity(TableDef table, Constraint key) {
    return Names.fold(
        quote(table.name)
            + Names.quoteAll(key.columns())
            + quote(key.parent().table)
            + Names.quoteAll(key.parent().columns));
  }

  private static String condition(Constraint key, String child) {
    Reference parent = key.parent();
    List<String> present = new ArrayList<>();
    List<String> equal = new ArrayList<>();
    for (int i = 0; i < parent.columns.size(); i++) {
      String value = child + "." + quote(key.columns().get(i));
      present.add(value + " NOT NULL");
      // The plus leaves the comparison to the parent's affinity, as SQLite's own check does.
      equal.add("coffer_parent." + quote(parent.columns.get(i)) + " = +" + value);
    }
    return Names.join(" AND ", present)
        + " AND NOT EXISTS (SELECT 1 FROM "
        + quote(parent.table)
        + " AS coffer_parent WHERE "
        + Names.join(" AND ", equal)
        + ")";
  }

  /**
   * Refuses the migration if it leaves more orphans than the file had. {@code before} is the old
   * schema under the new names.
   */
  void refuseNew(Schema schema, Schema before) {
    for (TableDef table : schema.tables) {
      for (Constraint key : table.foreignKeys()) {
        Long known = inherited.get(identity(table, key));
        boolean valid = schema.isUnique(key.parent().table, key.parent().columns);
        if (!valid && before.isUnique(key.parent().table, key.parent().columns)) {
          throw new MigrationException(
              Names.place(table.name, key.columns())
                  + " refers to "
                  + Names.place(key.parent().table, key.parent().columns)
                  + ", which would not be unique any more. Keep it unique, or remove the foreign key."
                  + Plan.UNCHANGED);
        }
        if (!valid || (known != null && known < 0)) {
          continue;
        }
        Offenders rows = new Offenders(session, table);
        if (known == null || rows.count(condition(key, "o")) > known) {
          rows.refuseAny(
              condition(key, "o"),
              "make " + Names.place(table.name, key.columns()) + " refer to " + key.parent().table,
              "a value that no row there has",
              "Correct or delete them in a @Migration step.");
        }
      }
    }
  }

  private static boolean changes(Schema before, Schema after, String table, List<String> columns) {
    TableDef was = before.table(table);
    TableDef is = after.table(table);
    for (String name : columns) {
      ColumnDef old = was == null ? null : was.column(name);
      ColumnDef wanted = is == null ? null : is.column(name);
      if (old != null && wanted != null && !old.meansSame(wanted)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Deals with what came back from being kept, and has lost its parent meanwhile. A row moves to a
   * side table; a column of a row that was in use becomes NULL.
   */
  static void settle(Session session, Schema declared, Meta meta) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TableDef table : declared.tables) {
        for (Constraint key : table.foreignKeys()) {
          if (!isReturning(table, key, meta)) {
            continue;
          }
          String lost = condition(key, quote(table.name));
          if (meta.declared.table(table.name) == null) {
            moved |= shelter(session, table, key, lost);
          } else {
            session.execute(
                "UPDATE "
                    + quote(table.name)
                    + " SET "
                    + Names.join(" = NULL, ", Names.quoteEach(key.columns()))
                    + " = NULL WHERE "
                    + lost);
          }
        }
      }
    }
  }

  static boolean isReturning(TableDef table, Constraint key, Meta meta) {
    for (String column : key.columns()) {
      if (!meta.kept.hasColumn(table.name, column)) {
        return false;
      }
    }
    return true;
  }

  private static boolean shelter(Session session, TableDef table, Constraint key, String lost) {
    String where = " FROM " + quote(table.name) + " WHERE (" + lost + ")";
    for (String column : key.columns()) {
      if (requireNonNull(table.column(column)).notNull) {
        where += " OR " + quote(column) + " IS NULL";
      }
    }
    if (session.number("SELECT count(*)" + where) == 0) {
      return false;
    }
    String name = SHELTER + table.name;
    for (int i = 2; session.hasTable(name); i++) {
      name = SHELTER + table.name + "_" + i;
    }
    session.execute("CREATE TABLE " + quote(name) + " AS SELECT *" + where);
    session.execute("DELETE" + where);
    return true;
  }
}
