package dev.coffer.internal.migration.plan;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.run.AddColumn;
import dev.coffer.internal.migration.run.ColumnSource;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Statements;
import dev.coffer.internal.migration.run.TableChange;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One table as it is and as it should be, and the cheapest operations that get it there. */
final class TableComparison {
  final TableDef target;
  private final TableDef old;

  /** {@link #old} under the new names. */
  private final TableDef renamed;

  private final SchemaChange whole;
  private final boolean sparesCopies;

  /** By column, SQL that looks up a fill which is worked out beforehand. */
  private final Map<String, String> preparedFills = new HashMap<>();

  TableComparison(TableDef old, TableDef target, SchemaChange whole, boolean sparesCopies) {
    this.old = old;
    this.renamed = whole.renaming.apply(old);
    this.target = target;
    this.whole = whole;
    this.sparesCopies = sparesCopies;
  }

  /** Returns the old column that a new name stands for, or null if the column is new. */
  private @Nullable ColumnDef source(String column) {
    int index = renamed.columns.indexOf(renamed.column(column));
    return index < 0 ? null : old.columns.get(index);
  }

  private ValueChange values(ColumnDef column) {
    ValueChange values = whole.values(target.name, column.name);
    return values == null ? ValueChange.NONE : values;
  }

  /** Returns whether a column has the same name and values as before, NULLs apart. */
  boolean keeps(String name) {
    ColumnDef source = source(name);
    ColumnDef column = target.column(name);
    return source != null
        && column != null
        && Names.same(source.name, name)
        && values(column).conversion == null;
  }

  private boolean fillsNulls(ColumnDef column) {
    ColumnDef source = source(column.name);
    return source != null && !values(column).fill.isEmpty() && source.takesNull(old);
  }

  /** Returns whether any row gets a value by an UPDATE, which the table's triggers must not see. */
  boolean writesRows() {
    for (ColumnDef column : target.columns) {
      if (source(column.name) == null ? !isFilledByDefault(column) : fillsNulls(column)) {
        return true;
      }
    }
    return false;
  }

  private boolean isFilledByDefault(ColumnDef column) {
    return fill(column, true).equals(column.hasDefault() ? column.defaultSql : "");
  }

  /**
   * Returns what a row without a value gets, or "". It names other columns as the old table does,
   * or with {@code byNewNames} as the new one does.
   */
  private String fill(ColumnDef column, boolean byNewNames) {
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

  private List<String> dropped() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < old.columns.size(); i++) {
      if (target.column(renamed.columns.get(i).name) == null) {
        names.add(old.columns.get(i).name);
      }
    }
    return names;
  }

  private List<String> renames() {
    List<String> renames = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      ColumnDef source = source(column.name);
      if (source != null && !Names.same(source.name, column.name)) {
        renames.add("rename " + source.name + " to " + column.name);
      }
    }
    return renames;
  }

  /** Says why the rows must be copied, if they must. */
  List<String> reasonsToRebuild() {
    List<String> reasons = new ArrayList<>();
    for (String column : dropped()) {
      reasons.add("drop " + column);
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
    return reasons;
  }

  private boolean canEdit(ColumnDef source, ColumnDef column) {
    ValueChange values = values(column);
    boolean tightens = fillsNulls(column) || (column.notNull && !source.notNull);
    // Coffer's own NULLs, in a column that the last build lacked, are always filled in place.
    boolean mayTighten = sparesCopies || (values.unwritten && !values.fillReadsRow);
    return loosened(requireNonNull(renamed.column(column.name))).meansSame(loosened(column))
        && !source.storesOtherwise(old, column, target)
        && (mayTighten || !tightens);
  }

  private static ColumnDef loosened(ColumnDef column) {
    return column.withDefault("").withNotNull(false);
  }

  /** A primary key or UNIQUE has an index on disk, so neither comes nor goes by an edit. */
  private boolean canEditConstraints(TableDef edited) {
    for (Constraint added : notAmong(edited, renamed)) {
      if (added.reference == null && !(sparesCopies && added.kind == Constraint.Kind.CHECK)) {
        return false;
      }
    }
    for (Constraint removed : notAmong(renamed, edited)) {
      if (removed.reference == null && removed.kind != Constraint.Kind.CHECK) {
        return false;
      }
    }
    return old.autoIncrement == edited.autoIncrement
        && old.withoutRowid == edited.withoutRowid
        && old.strict == edited.strict;
  }

  /** Returns the constraints of one table that another lacks. */
  private static List<Constraint> notAmong(TableDef table, TableDef other) {
    List<Constraint> found = new ArrayList<>();
    for (Constraint constraint : table.constraints) {
      if (!constraint.isAmong(other.constraints)) {
        found.add(constraint);
      }
    }
    return found;
  }

  private static boolean haveSameConstraints(TableDef one, TableDef other) {
    return notAmong(one, other).isEmpty() && notAmong(other, one).isEmpty();
  }

  private TableDef withoutNewColumns() {
    List<String> added = Named.names(target.columns);
    for (ColumnDef column : target.columns) {
      if (source(column.name) != null || !canAppend(column)) {
        added.remove(column.name);
      }
    }
    return target.withoutColumns(added);
  }

  /** ADD COLUMN takes a foreign key of the column alone. A check can follow by an edit. */
  private boolean canAppend(ColumnDef column) {
    ValueChange values = values(column);
    boolean plainDefault = column.hasDefault() && Expressions.isLiteral(column.defaultSql);
    if (!column.generated.isEmpty()
        || SideColumns.includes(column.name)
        || values.fillReadsRow
        || ((column.notNull || column.hasDefault()) && !plainDefault)
        || (column.notNull && values.fill.isEmpty())) {
      return false;
    }
    List<Constraint> others = new ArrayList<>(target.constraints);
    List<Constraint> apart = target.foreignKeys();
    others.removeAll(apart);
    others.removeAll(target.constraints(Constraint.Kind.CHECK));
    // This call takes off the list the foreign keys that stand in the column's definition.
    Ddl.column(target, column, apart);
    others.addAll(apart);
    for (Constraint constraint : others) {
      if (constraint.mentions(Collections.singleton(column.name))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the rebuild. A fill that has a subquery is worked out while the old tables are whole,
   * by what this adds to {@code before} and clears away in {@code after}.
   */
  Operation rebuild(List<IndexDef> indexes, List<Operation> before, List<Operation> after) {
    for (ColumnDef column : target.columns) {
      ValueChange values = values(column);
      if (values.fillReadsRow
          && !old.withoutRowid
          && Statement.of(values.fill).mentions("select")) {
        String table = quote(Names.RESERVED_PREFIX + "fill_" + before.size());
        String rowid = Names.qualify(old.name, old.rowidName());
        before.add(
            new Statements(
                "Work out the fill of " + target.name + "." + column.name,
                "CREATE TABLE " + table + " (coffer_row INTEGER PRIMARY KEY, coffer_value)",
                String.format(
                    "INSERT INTO %s SELECT %s, %s FROM %s",
                    table, rowid, values.fill, quote(old.name))));
        preparedFills.put(
            column.name,
            "(SELECT coffer_value FROM " + table + " WHERE coffer_row = " + rowid + ")");
        after.add(new Statements("", "DROP TABLE " + table));
      }
    }
    List<String> reasons = renames();
    reasons.addAll(reasonsToRebuild());
    return change("Rebuild", reasons, TableChange.Way.REBUILD, target, indexes);
  }

  /**
   * Returns the change of the columns and constraints that the table has, or null if they need
   * none. {@code indexes} are those that it keeps.
   */
  @Nullable TableChange edit(List<IndexDef> indexes) {
    TableDef edited = withoutNewColumns();
    List<String> reasons = renames();
    List<String> converted = new ArrayList<>();
    for (ColumnDef column : edited.columns) {
      if (!requireNonNull(renamed.column(column.name)).meansSame(column) || fillsNulls(column)) {
        reasons.add("change " + column.name);
      } else if (values(column).conversion != null) {
        converted.add("change " + column.name);
      }
    }
    if (!haveSameConstraints(reasons.isEmpty() ? old : renamed, edited)) {
      reasons.add("change constraints");
    }
    if (reasons.isEmpty()) {
      return converted.isEmpty()
          ? null
          : change("Rebuild", converted, TableChange.Way.CONVERT, edited, indexes);
    }
    reasons.addAll(converted);
    return change("Edit", reasons, wayToEdit(edited), edited, indexes);
  }

  private TableChange.Way wayToEdit(TableDef edited) {
    for (Constraint added : notAmong(edited, renamed)) {
      if (added.kind == Constraint.Kind.CHECK) {
        return TableChange.Way.EDIT_CHECKS;
      }
    }
    for (ColumnDef column : edited.columns) {
      ColumnDef source = requireNonNull(source(column.name));
      // RENAME COLUMN could also rewrite the references of other tables, which have their own
      // edits.
      boolean inRule =
          !Names.same(source.name, column.name)
              && (TableMerge.isInRule(whole.to, edited, column.name)
                  || TableMerge.isInRule(whole.from, old, source.name));
      if (inRule || !source.meansSame(column)) {
        return TableChange.Way.EDIT;
      }
    }
    return haveSameConstraints(old, edited) ? TableChange.Way.RENAME : TableChange.Way.EDIT;
  }

  private TableChange change(
      String verb, List<String> reasons, TableChange.Way way, TableDef to, List<IndexDef> indexes) {
    List<ColumnSource> sources = new ArrayList<>();
    for (ColumnDef column : to.columns) {
      ColumnDef source = source(column.name);
      String prepared = preparedFills.get(column.name);
      sources.add(
          new ColumnSource(
              source == null ? "" : source.name,
              prepared == null ? fill(column, false) : prepared,
              values(column).conversion));
    }
    String description = verb + " table " + to.name + ": " + Names.join(", ", reasons);
    return new TableChange(description, way, old.name, to, sources, dropped(), indexes);
  }

  /** Returns the operations that add the new columns, after the {@link #edit}. */
  List<Operation> appends(List<IndexDef> indexes) {
    List<Operation> operations = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      if (source(column.name) == null) {
        String definition = Ddl.column(target, column, target.foreignKeys());
        operations.add(
            new AddColumn(
                target.name,
                column.name,
                definition,
                fill(column, true),
                isFilledByDefault(column)));
      }
    }
    // An old SQLite would not try the rows against the check of a column that it adds.
    List<Constraint> checks = target.constraints(Constraint.Kind.CHECK);
    checks.removeAll(withoutNewColumns().constraints);
    if (!checks.isEmpty()) {
      SchemaChange same = new SchemaChange(whole.to, new Renaming(), whole.to);
      List<String> reasons = Collections.singletonList("change constraints");
      operations.add(
          new TableComparison(target, target, same, true)
              .change("Edit", reasons, TableChange.Way.EDIT_CHECKS, target, indexes));
    }
    return operations;
  }
}
