package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One table as it is and as it should be, with the source of each column's values. */
final class TableChange {
  final TableDef old;
  final TableDef target;
  private final Map<String, ColumnDef> sources = new HashMap<>();
  private final Goal goal;
  private final Schema kept;
  private final boolean renamesColumns;

  TableChange(TableDef old, TableDef target, Renaming renaming, Goal goal, Schema kept) {
    this.old = old;
    this.target = target;
    this.goal = goal;
    this.kept = kept;
    this.renamesColumns = !renaming.columnsOf(old.name).isEmpty();
    for (ColumnDef column : old.columns) {
      sources.put(Names.fold(renaming.column(old.name, column.name)), column);
    }
  }

  @Nullable ColumnDef source(ColumnDef column) {
    return sources.get(Names.fold(column.name));
  }

  boolean converts(ColumnDef column) {
    ColumnDef source = source(column);
    return source != null
        && (!source.affinity().storesLike(column.affinity())
            || (target.isRowid(column.name) && !old.isRowid(source.name)));
  }

  /**
   * Returns what a row without a value gets, or "". A NULL that the program itself stored is
   * replaced only on its explicit word.
   */
  String fill(ColumnDef column) {
    String fill = goal.value(Hint.Kind.FILL, target.name, column.name);
    if (!fill.isEmpty() || column.hasDefault()) {
      return fill.isEmpty() ? column.defaultSql : "(" + fill + ")";
    }
    return source(column) == null || kept.hasColumn(target.name, column.name)
        ? goal.value(Hint.Kind.INITIAL, target.name, column.name)
        : "";
  }

  /** Says what rules out ALTER TABLE, if anything does. */
  List<String> reasonsToRebuild() {
    List<String> reasons = new ArrayList<>();
    for (ColumnDef column : old.columns) {
      boolean stays = false;
      for (ColumnDef each : target.columns) {
        stays |= column.equals(source(each));
      }
      if (!stays) {
        reasons.add("drop " + column.name);
      }
    }
    List<Constraint> added = new ArrayList<>();
    for (Constraint constraint : target.constraints) {
      if (!constraint.isAmong(old.constraints)) {
        added.add(constraint);
      }
    }
    for (ColumnDef column : target.columns) {
      ColumnDef source = source(column);
      if (source == null) {
        if (canAppend(column)) {
          Ddl.column(target, column, added);
        } else {
          reasons.add("add " + column.name);
        }
      } else if (!Names.same(source.name, column.name)) {
        reasons.add("rename " + source.name + " to " + column.name);
      } else if (!source.meansSame(column) || converts(column)) {
        reasons.add("change " + column.name);
      }
    }
    boolean removed = false;
    for (Constraint constraint : old.constraints) {
      removed |= !constraint.isAmong(target.constraints);
    }
    boolean sameOptions =
        old.autoIncrement == target.autoIncrement
            && old.withoutRowid == target.withoutRowid
            && old.strict == target.strict;
    if ((removed || !added.isEmpty() || !sameOptions) && !renamesColumns) {
      reasons.add("change constraints");
    }
    return reasons;
  }

  private boolean canAppend(ColumnDef column) {
    boolean plainDefault = column.hasDefault() && Expressions.isLiteral(column.defaultSql);
    if (!column.generated.isEmpty()
        || goal.has(Hint.Kind.FILL, target.name, column.name)
        || ((column.notNull || column.hasDefault()) && !plainDefault)) {
      return false;
    }
    for (Constraint constraint : target.constraints) {
      // An old SQLite would not try the rows against a new check.
      boolean allowed =
          constraint.kind == Constraint.Kind.FOREIGN_KEY
              || (constraint.kind == Constraint.Kind.CHECK
                  && fill(column).isEmpty()
                  && !Names.fold(constraint.terms.get(0)).contains("null"));
      if (!allowed && constraint.mentions(Collections.singleton(column.name))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the actions that add the new columns, where there is no reason to rebuild. */
  List<Action> appends() {
    List<Action> actions = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>(target.constraints);
    for (ColumnDef column : target.columns) {
      if (source(column) == null) {
        Action action =
            new Action(
                "Add column " + target.name + "." + column.name,
                "ALTER TABLE "
                    + quote(target.name)
                    + " ADD COLUMN "
                    + Ddl.column(target, column, constraints));
        if (!column.hasDefault() && !fill(column).isEmpty()) {
          action.statements.add(
              "UPDATE " + quote(target.name) + " SET " + quote(column.name) + " = " + fill(column));
        }
        actions.add(action);
      }
    }
    return actions;
  }
}
