package dev.coffer.internal.migration.plan;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the new definition of a table that the file has and the classes declare. What the
 * classes specify wins, and the rest stays as the file has it. For example, a CHECK that another
 * program added stays, but one that the last build declared and this one does not is removed.
 */
public final class TableMerge {
  private final TargetSchema target;
  private final TableDef actual;
  private final TableDef declared;

  /**
   * The table as the last build declared it. A constraint or option that is here but no longer
   * declared is removed. A column is not: it stays unless the release drops it.
   */
  private final TableDef before;

  private final List<String> dropped = new ArrayList<>();
  private final List<String> unmapped = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();

  TableMerge(TargetSchema target, TableDef actual, TableDef declared) {
    this.target = target;
    this.actual = actual;
    this.declared = withoutNeedlessKey(target.release, actual, declared);
    TableDef known = target.before.table(actual.name);
    this.before =
        known != null
            ? known
            : target.unwritten.table(actual.name) != null
                ? actual
                : TableDef.of(actual.name, new ArrayList<ColumnDef>(), new ArrayList<Constraint>());
    for (ColumnDef column : actual.columns) {
      if (this.declared.column(column.name) == null) {
        (target.drops(actual.name, column.name) ? dropped : unmapped).add(column.name);
      }
    }
    for (String name : new ArrayList<>(dropped)) {
      dropped.addAll(SideColumns.of(name));
    }
  }

  /**
   * Returns the declared table without the hidden key column of a class that has no key field, if
   * the file's table has a usable rowid already. Otherwise it returns the declared table unchanged.
   */
  private static TableDef withoutNeedlessKey(Release release, TableDef actual, TableDef declared) {
    ColumnDef rowid = actual.rowidColumn();
    boolean serves = rowid == null ? actual.key().isEmpty() : declared.column(rowid.name) == null;
    if (!serves
        || !release.hints.has(Hint.Kind.HIDDEN_KEY, declared.name, "")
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
        columns.add(withInitialAsDefault(column, target.release.hints));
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

  /**
   * Returns a new column with its field's initial value as the default, if that is a literal and
   * the column is in no rule. ADD COLUMN then gives old rows the value without writing to them.
   * SQLite reads it from the schema, so the default has to stay.
   */
  private ColumnDef withInitialAsDefault(ColumnDef column, Hints hints) {
    String initial = hints.value(Hint.Kind.INITIAL, actual.name, column.name);
    boolean free =
        !column.hasDefault() && !target.release.hints.has(Hint.Kind.FILL, actual.name, column.name);
    return free
            && Expressions.isLiteral(initial)
            && !isInRule(target.release.schema, declared, column.name)
            && !isInRule(target.before, before, column.name)
        ? column.withDefault(initial)
        : column;
  }

  /** Returns whether a key, a constraint or a unique index restricts the values of a column. */
  public static boolean isInRule(Schema schema, TableDef table, String column) {
    boolean found = false;
    for (Constraint constraint : table.constraints) {
      found |= constraint.mentions(Collections.singleton(column));
    }
    for (IndexDef index : schema.indexesOn(table.name)) {
      found |= index.unique && index.mentions(Collections.singleton(column));
    }
    return found;
  }

  /**
   * Returns the default for a column. A declared default wins. Otherwise the file's stays, unless
   * the last build declared it or the field's type has changed. One that Coffer added to give old
   * rows the field's initial value stays even then.
   */
  private String mergeDefaults(ColumnDef found, ColumnDef wanted, @Nullable ColumnDef known) {
    Hints hints = target.release.hints;
    if (wanted.hasDefault() || !found.hasDefault()) {
      return wanted.hasDefault() ? wanted.defaultSql : found.defaultSql;
    }
    ColumnDef declaredBefore = target.before.column(actual.name, found.name);
    boolean standsForInitial =
        found.defaultSql.equals(withInitialAsDefault(wanted, hints).defaultSql)
            && target.before.has(actual.name, "")
            && (declaredBefore == null || !declaredBefore.hasDefault());
    String oldType = target.recorded.value(Hint.Kind.JAVA_TYPE, actual.name, found.name);
    // The new type may not read the default of the old one.
    boolean retyped =
        !oldType.isEmpty()
            && hints.has(Hint.Kind.JAVA_TYPE, actual.name, found.name)
            && !oldType.equals(hints.value(Hint.Kind.JAVA_TYPE, actual.name, found.name));
    return standsForInitial || !(retyped || (known != null && known.hasDefault()))
        ? found.defaultSql
        : wanted.defaultSql;
  }

  private boolean hasSameKey() {
    return Names.same(Names.quoteAll(actual.key()), Names.quoteAll(declared.key()));
  }

  /**
   * Collects the declared constraints, except those that an index stands in for, and then those of
   * the file that the last build did not declare and that can stay. A foreign key that is no longer
   * declared stays with ON DELETE SET NULL if no field maps its columns.
   */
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
      if (found != null || !(isMetByIndex(wanted) || target.tryAddIndexFor(actual, wanted))) {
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
        constraints.add(KeptParts.withSetNull(found, false));
      } else if (owned && isUniqueOfUnmapped(found)) {
        constraints.add(found);
      }
    }
  }

  /**
   * Such a rule blocks no write, since new rows get NULL, and to remove it would take a rebuild.
   */
  private boolean isUniqueOfUnmapped(Constraint rule) {
    return rule.kind == Constraint.Kind.UNIQUE
        && rule.terms.size() == 1
        && isUnmapped(rule.columns());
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

  /**
   * Returns a column that no field maps, with its NOT NULL or its default removed where those would
   * break the inserts that leave the column out.
   */
  private ColumnDef relax(ColumnDef column) {
    // The column was UNIQUE. If new rows all got its default, a later build could not make it
    // UNIQUE again, so they get NULL.
    if (Constraint.unique(Collections.singletonList(column.name)).counterpart(before.constraints)
        != null) {
      return column.withNotNull(false).withDefault("");
    }
    // With a default, a row without the embedded object would seem to have one.
    if (target.recorded.has(Hint.Kind.EMBEDDED_IN, actual.name, column.name)) {
      return column.withDefault("");
    }
    for (Constraint constraint : constraints) {
      boolean owned =
          before.column(column.name) != null
              || target.unwritten.hasColumn(actual.name, column.name);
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

  /**
   * Combines a column of the file with its declaration. The file's type stays if it stores values
   * alike and suits the key. Its NOT NULL and its collation stay unless the last build declared
   * them and this one does not.
   */
  private ColumnDef merge(ColumnDef found, ColumnDef wanted) {
    if (found.generated.isEmpty() && !wanted.generated.isEmpty()) {
      throw new MigrationException(
          String.format(
              "Cannot make %s.%s a generated column, which would replace its values.",
              actual.name, found.name),
          "Drop it first, or use a new name.",
          MigrationException.Kind.OTHER);
    }
    ColumnDef known =
        target.unwritten.hasColumn(actual.name, found.name) ? found : before.column(found.name);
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
        mergeDefaults(found, wanted, known),
        !wanted.collation.isEmpty() || (known != null && !known.collation.isEmpty())
            ? wanted.collation
            : found.collation,
        wanted.generated,
        !notNull ? "" : wanted.onNull.isEmpty() ? found.onNull : wanted.onNull);
  }
}
