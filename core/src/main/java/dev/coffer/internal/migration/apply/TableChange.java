package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.ValueChange;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One table as it is and as it should be, with the source of each column's values. */
final class TableChange {
  final TableDef old;

  /** {@link #old} under the new names. */
  final TableDef renamed;

  final TableDef target;
  final SchemaChange whole;
  final ConvertedValues converted;
  private final Session session;

  TableChange(
      Session session,
      TableDef old,
      TableDef target,
      SchemaChange whole,
      ConvertedValues converted) {
    this.session = session;
    this.old = old;
    this.renamed = whole.renaming.apply(old);
    this.target = target;
    this.whole = whole;
    this.converted = converted;
  }

  TableChange to(TableDef other) {
    return new TableChange(session, old, other, whole, converted);
  }

  /** Returns the old column that a new name stands for, or null if the column is new. */
  @Nullable ColumnDef source(String column) {
    int index = renamed.columns.indexOf(renamed.column(column));
    return index < 0 ? null : old.columns.get(index);
  }

  ValueChange values(ColumnDef column) {
    ValueChange values = whole.values(target.name, column.name);
    return values == null ? new ValueChange() : values;
  }

  boolean changesAffinity(ColumnDef column) {
    ColumnDef source = source(column.name);
    return source != null
        && (!source.affinity().storesLike(column.affinity())
            || (target.isRowid(column.name) && !old.isRowid(source.name)));
  }

  /** Returns whether a column that exists has NULLs to replace. */
  boolean fillsNulls(ColumnDef column) {
    ColumnDef source = source(column.name);
    ValueChange values = values(column);
    return source != null && !values.fill.isEmpty() && !source.notNull && !old.isRowid(source.name);
  }

  /**
   * Returns what a row without a value gets, or "". It names other columns as the old table does,
   * or with {@code byNewNames} as the new one does.
   */
  String fill(ColumnDef column, boolean byNewNames) {
    ValueChange values = values(column);
    if (values.embeddedWith == null) {
      return values.fill;
    }
    String present = "0";
    for (String other : values.embeddedWith) {
      present +=
          " OR " + quote(byNewNames ? other : requireNonNull(source(other)).name) + " NOT NULL";
    }
    return "CASE WHEN " + present + " THEN " + values.fill + " END";
  }

  /** Returns the old columns that are not dropped. */
  List<String> surviving() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < old.columns.size(); i++) {
      if (target.column(renamed.columns.get(i).name) != null) {
        names.add(old.columns.get(i).name);
      }
    }
    return names;
  }

  /**
   * Says why the rows must be copied, if they must. Anything else is done by editing or appending.
   */
  List<String> reasonsToRebuild() {
    List<String> reasons = new ArrayList<>();
    List<String> surviving = surviving();
    for (ColumnDef column : old.columns) {
      if (!surviving.contains(column.name)) {
        reasons.add("drop " + column.name);
      }
    }
    for (ColumnDef column : target.columns) {
      ColumnDef source = source(column.name);
      if (source == null ? !canAppend(column) : !canEdit(source, column)) {
        reasons.add((source == null ? "add " : "change ") + column.name);
      }
    }
    if (!canEditConstraints(withoutNewColumns())) {
      reasons.add("change constraints");
    }
    if (!reasons.isEmpty()) {
      reasons.addAll(0, renames());
    }
    return reasons;
  }

  /** Returns the renames of columns, in words. */
  List<String> renames() {
    List<String> renames = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      ColumnDef source = source(column.name);
      if (source != null && !Names.same(source.name, column.name)) {
        renames.add("rename " + source.name + " to " + column.name);
      }
    }
    return renames;
  }

  private boolean canEdit(ColumnDef source, ColumnDef column) {
    ValueChange values = values(column);
    // Only Coffer's own NULLs, in a column that the last build lacked, are filled without a
    // rebuild.
    boolean mayTighten = values.unwritten && !values.fillReadsRow;
    ColumnDef loosened = column.withDefault("").withNotNull(false);
    return requireNonNull(renamed.column(column.name))
            .withDefault("")
            .withNotNull(false)
            .meansSame(loosened)
        && !changesAffinity(column)
        && !converted.rewrites(old, source)
        && (mayTighten || !(fillsNulls(column) || (column.notNull && !source.notNull)));
  }

  /**
   * Returns whether only foreign keys change and checks go. A primary key or UNIQUE has an index on
   * disk, and SQLite would not try the rows against a new check, so those need a rebuild.
   */
  private boolean canEditConstraints(TableDef edited) {
    boolean possible =
        old.autoIncrement == edited.autoIncrement
            && old.withoutRowid == edited.withoutRowid
            && old.strict == edited.strict;
    for (Constraint added : edited.constraints) {
      possible &= added.kind == Constraint.Kind.FOREIGN_KEY || added.isAmong(renamed.constraints);
    }
    for (Constraint removed : renamed.constraints) {
      possible &=
          removed.kind == Constraint.Kind.FOREIGN_KEY
              || removed.kind == Constraint.Kind.CHECK
              || removed.isAmong(edited.constraints);
    }
    return possible;
  }

  /**
   * Returns the target without the new columns, and without the constraints that come with them.
   */
  TableDef withoutNewColumns() {
    List<ColumnDef> columns = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>(target.constraints);
    for (ColumnDef column : target.columns) {
      if (source(column.name) != null) {
        columns.add(column);
      } else if (canAppend(column)) {
        // This call removes from the list the constraints that ADD COLUMN will bring.
        Ddl.column(target, column, constraints);
      }
    }
    return target.with(columns, constraints);
  }

  private boolean canAppend(ColumnDef column) {
    ValueChange values = values(column);
    boolean plainDefault = column.hasDefault() && Expressions.isLiteral(column.defaultSql);
    if (!column.generated.isEmpty()
        || values.fillReadsRow
        || ((column.notNull || column.hasDefault()) && !plainDefault)
        || (column.notNull && values.fill.isEmpty())) {
      return false;
    }
    List<Constraint> apart = new ArrayList<>(target.constraints);
    Ddl.column(target, column, apart);
    for (Constraint constraint : target.constraints) {
      boolean allowed =
          !apart.contains(constraint)
              && (constraint.kind == Constraint.Kind.FOREIGN_KEY
                  || (constraint.kind == Constraint.Kind.CHECK
                      && values.fill.isEmpty()
                      && !column.hasDefault()
                      && acceptsNull(column, constraint)));
      if (!allowed && constraint.mentions(Collections.singleton(column.name))) {
        return false;
      }
    }
    return true;
  }

  /** Evaluates the check of a new column for the old rows, which an old SQLite would not try. */
  private boolean acceptsNull(ColumnDef column, Constraint check) {
    List<String> others = Named.names(target.columns);
    others.remove(column.name);
    String failing =
        String.format(
            "SELECT 1 FROM (SELECT NULL AS %s) AS %s WHERE NOT (%s)",
            quote(column.name), quote(target.name), check.terms.get(0));
    return !check.mentions(others) && session.number(failing) == 0;
  }

  /** Returns the actions that add the new columns, where there is no reason to rebuild. */
  List<Action> appends() {
    List<Action> actions = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>(target.constraints);
    for (ColumnDef column : target.columns) {
      if (source(column.name) == null) {
        String definition = Ddl.column(target, column, constraints);
        String sql = "ALTER TABLE " + quote(target.name) + " ADD COLUMN " + definition;
        Action action = new Action("Add column " + target.name + "." + column.name, sql);
        String fill = fill(column, true);
        if (!fill.equals(column.hasDefault() ? column.defaultSql : "")) {
          // OR FAIL needs no statement journal, which Android would keep in memory.
          String set = quote(column.name) + " = " + (fill.isEmpty() ? "NULL" : fill);
          action.statements.add("UPDATE OR FAIL " + quote(target.name) + " SET " + set);
        }
        actions.add(action);
      }
    }
    return actions;
  }
}
