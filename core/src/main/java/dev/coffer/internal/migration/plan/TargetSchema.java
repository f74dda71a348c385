package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.Transform;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out the whole schema that a file should end with: what is declared, what is kept, and what
 * Coffer never made. All of it goes by the new names.
 */
final class TargetSchema {
  final Schema actual;

  /** What the last build declared. */
  final Schema before;

  /** What the last build knew of each column. */
  final Hints recorded;

  /** The columns that had no part in the last build's writes. */
  final Schema unwritten;

  final Release release;

  private final boolean down;
  private final List<IndexDef> uniqueIndexes = new ArrayList<>();

  TargetSchema(Schema actual, FileRecord record, Schema unwritten, Release release) {
    this.actual = actual;
    this.before = record.declared;
    this.recorded = record.columns;
    this.unwritten = unwritten;
    this.release = release;
    this.down = release.version < record.version;
  }

  boolean drops(String table, String column) {
    return release.hints.drops(table, column);
  }

  /**
   * Adds a unique index in place of a UNIQUE, where that saves a rebuild, and returns whether it
   * did. It does for a new nullable column without a default, since ADD COLUMN takes no UNIQUE, and
   * for any rule that a downgrade brings back.
   */
  boolean tryAddIndexFor(TableDef table, Constraint wanted) {
    if (wanted.kind != Constraint.Kind.UNIQUE || !wanted.onConflict.isEmpty()) {
      return false;
    }
    ColumnDef column = release.schema.column(table.name, wanted.columns().get(0));
    boolean startsNull =
        wanted.terms.size() == 1
            && column != null
            && table.column(column.name) == null
            && !column.notNull
            && !column.hasDefault();
    if (!startsNull && !down) {
      return false;
    }
    String name = "unique_" + table.name + "_" + Names.join("_", wanted.columns());
    while (Named.isAmong(actual.indexes, name)
        || Named.isAmong(release.schema.indexes, name)
        || Named.isAmong(uniqueIndexes, name)) {
      name += "_";
    }
    uniqueIndexes.add(new IndexDef(name, table.name, true, wanted.terms, ""));
    return true;
  }

  Schema schema(Transform<List<SchemaObject>, List<SchemaObject>> storedForm) {
    Schema result = Schema.empty();
    for (TableDef table : actual.tables) {
      TableDef declared = release.schema.table(table.name);
      if (declared != null) {
        result.tables.add(new TableMerge(this, table, declared).result());
      } else if (!drops(table.name, "")) {
        result.tables.add(before.table(table.name) == null ? table : KeptParts.table(table));
      }
    }
    for (TableDef table : release.schema.tables) {
      if (actual.table(table.name) == null) {
        result.tables.add(table);
      }
    }
    addIndexes(result);
    for (int i = 0; i < result.tables.size(); i++) {
      result.tables.set(i, withoutLooseKeys(result.tables.get(i), result));
    }
    for (SchemaObject object : actual.objects) {
      if (stays(object)) {
        result.objects.add(object);
      }
    }
    result.objects.addAll(storedForm.apply(release.schema.objects));
    return result;
  }

  private void addIndexes(Schema result) {
    result.indexes.addAll(uniqueIndexes);
    for (IndexDef index : actual.indexes) {
      TableDef table = result.table(index.table);
      IndexDef namesake = Named.find(release.schema.indexes, index.name);
      if (table == null || usesDropped(index, table)) {
        continue;
      }
      if (namesake != null && !namesake.meansSame(index)) {
        if (!isOwned(index) && release.schema.table(table.name) == null) {
          result.indexes.add(
              new IndexDef(
                  NameClaims.parkingName(index.name, Named.names(actual.indexes)),
                  index.table,
                  index.unique,
                  index.terms,
                  index.where));
        }
      } else if (index.isAmong(release.schema.indexes)
          || !isOwned(index)
          || (release.schema.table(table.name) == null && !index.unique)) {
        result.indexes.add(index);
      }
    }
    for (IndexDef index : release.schema.indexes) {
      boolean metByOwnRule =
          standsForUnique(index, actual)
              && standsForUnique(index, result)
              && !standsForUnique(index, release.schema);
      if (!index.isAmong(result.indexes) && !metByOwnRule) {
        result.indexes.add(index);
      }
    }
  }

  private boolean usesDropped(IndexDef index, TableDef table) {
    List<String> gone = Named.names(requireNonNull(actual.table(table.name)).columns);
    gone.removeAll(Named.names(table.columns));
    return index.mentions(gone);
  }

  /** Returns whether the last build declared an index, as such or as a UNIQUE that has now gone. */
  private boolean isOwned(IndexDef index) {
    return index.isAmong(before.indexes)
        || (standsForUnique(index, before) && !standsForUnique(index, release.schema));
  }

  private static boolean standsForUnique(IndexDef index, Schema schema) {
    TableDef table = schema.table(index.table);
    for (Constraint constraint : table == null ? new ArrayList<Constraint>() : table.constraints) {
      if (index.enforces(constraint)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Removes each undeclared foreign key whose parent columns stop being unique. SQLite would fail
   * every write to either table for it.
   */
  private TableDef withoutLooseKeys(TableDef table, Schema result) {
    TableDef declared = release.schema.table(table.name);
    List<Constraint> constraints = new ArrayList<>(table.constraints);
    for (Constraint key : table.foreignKeys()) {
      boolean loose =
          actual.isUnique(key.parent().table, key.parent().columns)
              && !result.isUnique(key.parent().table, key.parent().columns);
      if (loose && (declared == null || !key.isAmong(declared.constraints))) {
        constraints.remove(key);
      }
    }
    return table.with(table.columns, constraints);
  }

  /**
   * Returns whether a view, trigger or virtual table of the file stays as it is. That is so if no
   * release declared it, or if it holds data and is not dropped.
   */
  private boolean stays(SchemaObject object) {

    if (object.namesakeIn(release.schema.objects) != null
        || drops(object.name, "")
        || (!object.holdsData() && object.namesakeIn(before.objects) != null)) {
      return false;
    }
    if (object.kind != SchemaObject.Kind.TRIGGER) {
      return true;
    }
    SchemaObject view = actual.viewOrVirtualTable(object.triggerTable());
    return view == null
        ? !drops(object.triggerTable(), "")
        : stays(view) || view.namesakeIn(release.schema.objects) != null;
  }
}
