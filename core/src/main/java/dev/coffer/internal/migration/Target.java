package dev.coffer.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Routine;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out the whole schema that a file should end with: what is declared, what is kept, and what
 * Coffer never made. All of it goes by the new names.
 */
final class Target {
  final Schema actual;
  final Schema before;
  final Schema kept;
  final Goal goal;
  private final boolean mayDrop;

  Target(Schema actual, Schema before, Schema kept, Goal goal, boolean mayDrop) {
    this.actual = actual;
    this.before = before;
    this.kept = kept;
    this.goal = goal;
    this.mayDrop = mayDrop;
  }

  boolean drops(String table, String column) {
    return mayDrop
        && goal.has(column.isEmpty() ? Hint.Kind.DROP_TABLE : Hint.Kind.DROP_COLUMN, table, column);
  }

  Schema schema() {
    Schema result = Schema.empty();
    for (TableDef table : actual.tables) {
      TableDef declared = goal.schema.table(table.name);
      if (declared != null) {
        result.tables.add(new TableMerge(this, table, declared).result());
      } else if (!drops(table.name, "")) {
        result.tables.add(before.table(table.name) == null ? table : Kept.table(table));
      }
    }
    for (TableDef table : goal.schema.tables) {
      if (actual.table(table.name) == null) {
        result.tables.add(table);
      }
    }
    addIndexes(result);
    for (int i = 0; i < result.tables.size(); i++) {
      result.tables.set(i, withoutLooseKeys(result.tables.get(i), result));
    }
    for (Routine routine : actual.routines) {
      if (stays(routine)) {
        result.routines.add(routine);
      }
    }
    result.routines.addAll(goal.schema.routines);
    return result;
  }

  private void addIndexes(Schema result) {
    for (IndexDef index : actual.indexes) {
      TableDef table = result.table(index.table);
      IndexDef namesake = Named.find(goal.schema.indexes, index.name);
      if (table == null || usesDropped(index, table)) {
        continue;
      }
      if (namesake != null && !namesake.meansSame(index)) {
        if (!isOwned(index) && goal.schema.table(table.name) == null) {
          result.indexes.add(
              new IndexDef(
                  NameClaims.parkingName(index.name, Named.names(actual.indexes)),
                  index.table,
                  index.unique,
                  index.terms,
                  index.where));
        }
      } else if (index.isAmong(goal.schema.indexes)
          || !isOwned(index)
          || (goal.schema.table(table.name) == null && !index.unique)) {
        result.indexes.add(index);
      }
    }
    for (IndexDef index : goal.schema.indexes) {
      boolean metByOwnRule =
          standsForUnique(index, actual)
              && standsForUnique(index, result)
              && !standsForUnique(index, goal.schema);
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
        || (standsForUnique(index, before) && !standsForUnique(index, goal.schema));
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

  /** A foreign key to a key that is one no longer would fail every write to either table. */
  private TableDef withoutLooseKeys(TableDef table, Schema result) {
    TableDef declared = goal.schema.table(table.name);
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

  private boolean stays(Routine routine) {
    boolean holdsData =
        routine.kind == Routine.Kind.VIRTUAL_TABLE && routine.contentTable() == null;
    if (Named.find(goal.schema.routines, routine.name) != null
        || drops(routine.name, "")
        || (!holdsData && Named.find(before.routines, routine.name) != null)) {
      return false;
    }
    if (routine.kind != Routine.Kind.TRIGGER) {
      return true;
    }
    Routine view = Named.find(actual.routines, routine.triggerTable());
    return view == null
        ? !drops(routine.triggerTable(), "")
        : stays(view) || Named.find(goal.schema.routines, view.name) != null;
  }
}
