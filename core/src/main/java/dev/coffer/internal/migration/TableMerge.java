package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Works out what a declared table that exists should become: the classes' word where they have one,
 * and else the file's.
 */
final class TableMerge {
  private final Target target;
  private final TableDef actual;
  private final TableDef declared;

  /** What the last build declared. What is here and no longer declared, goes. */
  private final TableDef before;

  private final List<String> dropped = new ArrayList<>();
  private final List<String> unmapped = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();

  TableMerge(Target target, TableDef actual, TableDef declared) {
    this.target = target;
    this.actual = actual;
    this.declared = withoutNeedlessKey(target.goal, actual, declared);
    TableDef known = target.before.table(actual.name);
    this.before =
        known != null
            ? known
            : target.kept.table(actual.name) != null
                ? actual
                : TableDef.of(actual.name, new ArrayList<ColumnDef>(), new ArrayList<Constraint>());
    for (ColumnDef column : actual.columns) {
      if (this.declared.column(column.name) == null) {
        (target.drops(actual.name, column.name) ? dropped : unmapped).add(column.name);
      }
    }
  }

  /** A class without a key needs only a rowid, which the table may have as it is. */
  private static TableDef withoutNeedlessKey(Goal goal, TableDef actual, TableDef declared) {
    ColumnDef rowid = actual.rowidColumn();
    boolean serves = rowid == null ? actual.key().isEmpty() : declared.column(rowid.name) == null;
    if (!serves
        || !goal.has(Hint.Kind.HIDDEN_KEY, declared.name, "")
        || actual.column(declared.columns.get(0).name) != null) {
      return declared;
    }
    List<Constraint> constraints = new ArrayList<>(declared.constraints);
    constraints.removeAll(declared.constraints(Constraint.Kind.PRIMARY_KEY));
    constraints.addAll(actual.constraints(Constraint.Kind.PRIMARY_KEY));
    return declared.with(declared.columns.subList(1, declared.columns.size()), constraints);
  }

  TableDef result() {
    mergeConstraints();
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : actual.columns) {
      ColumnDef wanted = declared.column(column.name);
      if (!dropped.contains(column.name)) {
        columns.add(wanted == null ? relax(column) : merge(column, wanted));
      }
    }
    for (ColumnDef column : declared.columns) {
      if (actual.column(column.name) == null) {
        columns.add(column);
      }
    }
    boolean autoIncrement =
        declared.autoIncrement || (actual.autoIncrement && !before.autoIncrement && hasSameKey());
    boolean withoutRowid =
        declared.withoutRowid
            || (actual.withoutRowid
                && !before.withoutRowid
                && hasSameKey()
                && declared.rowidColumn() == null);
    return new TableDef(
        actual.name,
        columns,
        constraints,
        autoIncrement,
        withoutRowid,
        declared.strict || (actual.strict && !before.strict));
  }

  private boolean hasSameKey() {
    return Names.same(Names.quoteAll(actual.key()), Names.quoteAll(declared.key()));
  }

  private void mergeConstraints() {
    for (Constraint wanted : declared.constraints) {
      Constraint found = wanted.counterpart(actual.constraints);
      if (found == null
          && wanted.kind == Constraint.Kind.PRIMARY_KEY
          && hasSameKey()
          && actual.constraints(Constraint.Kind.PRIMARY_KEY).get(0).counterpart(before.constraints)
              == null
          && wanted.terms.equals(Names.quoteEach(declared.key()))) {
        // The same key, with an order or a collation that classes cannot express.
        constraints.addAll(actual.constraints(Constraint.Kind.PRIMARY_KEY));
        continue;
      }
      boolean ownConflictRule =
          found != null
              && wanted.reference == null
              && wanted.onConflict.isEmpty()
              && !found.isAmong(before.constraints);
      if (found != null || !isMetByIndex(wanted)) {
        constraints.add(
            found != null && (ownConflictRule || found.meansSame(wanted)) ? found : wanted);
      }
    }
    for (Constraint found : actual.constraints) {
      if (found.counterpart(declared.constraints) != null || found.mentions(dropped)) {
        continue;
      }
      boolean owned = found.counterpart(before.constraints) != null;
      if (found.kind == Constraint.Kind.PRIMARY_KEY) {
        if (!owned && declared.key().isEmpty()) {
          constraints.add(found);
        }
      } else if (!owned
          && !(found.kind == Constraint.Kind.UNIQUE && sharesDefault(found.columns()))) {
        constraints.add(found);
      } else if (found.reference != null && isUnmapped(found.columns())) {
        constraints.add(Kept.yielding(found, false));
      }
    }
  }

  private boolean isMetByIndex(Constraint wanted) {
    for (IndexDef index : target.actual.indexesOn(actual.name)) {
      if (index.enforces(wanted) && !index.isAmong(target.before.indexes)) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnmapped(List<String> columns) {
    for (String column : columns) {
      if (!Names.contains(unmapped, column)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether every new row would have the same value in these columns. */
  private boolean sharesDefault(List<String> columns) {
    ColumnDef first = actual.column(columns.get(0));
    return isUnmapped(columns)
        && first != null
        && first.hasDefault()
        && Expressions.isLiteral(first.defaultSql);
  }

  private ColumnDef relax(ColumnDef column) {
    // Rows that all got the default could not be told apart when the column is unique again.
    if (Constraint.unique(Collections.singletonList(column.name)).counterpart(before.constraints)
        != null) {
      return column.withNotNull(false).withDefault("");
    }
    for (Constraint constraint : constraints) {
      boolean owned =
          before.column(column.name) != null || target.kept.hasColumn(actual.name, column.name);
      if (owned
          && constraint.reference != null
          && Names.contains(constraint.columns(), column.name)) {
        return column.withNotNull(false).withDefault("");
      }
    }
    return column.hasDefault()
            || !column.generated.isEmpty()
            || (actual.isRowid(column.name) && hasSameKey())
        ? column
        : column.withNotNull(false);
  }

  private ColumnDef merge(ColumnDef found, ColumnDef wanted) {
    if (found.generated.isEmpty() && !wanted.generated.isEmpty()) {
      throw new MigrationException(
          "Cannot make "
              + actual.name
              + "."
              + found.name
              + " a generated column, which would replace its values. Drop it first, or use a new name."
              + Plan.UNCHANGED);
    }
    ColumnDef known =
        target.kept.hasColumn(actual.name, found.name) ? found : before.column(found.name);
    // A key column that may be NULL is an old quirk of SQLite, and no reason for a rebuild.
    boolean settledKey = hasSameKey() && Names.contains(actual.key(), found.name);
    boolean sameType =
        found.affinity().storesLike(wanted.affinity())
            && (settledKey
                ? !declared.isRowid(found.name) || actual.isRowid(found.name)
                : !Names.contains(declared.key(), found.name));
    boolean notNull =
        settledKey
            ? found.notNull
            : wanted.notNull || (found.notNull && (known == null || !known.notNull));
    return new ColumnDef(
        found.name,
        sameType ? found.type : wanted.type,
        notNull,
        wanted.hasDefault() || (known != null && known.hasDefault())
            ? wanted.defaultSql
            : found.defaultSql,
        !wanted.collation.isEmpty() || (known != null && !known.collation.isEmpty())
            ? wanted.collation
            : found.collation,
        wanted.generated,
        !notNull ? "" : wanted.onNull.isEmpty() ? found.onNull : wanted.onNull);
  }
}
