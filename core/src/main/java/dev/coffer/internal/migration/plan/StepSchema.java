package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The schema on which steps run. It has the columns of both the old and the new version, and only
 * the constraints that they share.
 *
 * <p>For example, if version 2 replaces full_name with a NOT NULL first_name, the step sees both
 * columns, and first_name may still be NULL.
 */
final class StepSchema {
  private final Schema actual;
  private final Schema target;
  private final Release release;

  private final Schema result = Schema.empty();

  private StepSchema(Schema actual, Schema target, Release release) {
    this.actual = actual;
    this.target = target;
    this.release = release;
  }

  /** {@code target} has nothing dropped yet. */
  static Schema of(Schema actual, Schema target, Release release) {
    StepSchema expansion = new StepSchema(actual, target, release);
    for (TableDef table : target.tables) {
      expansion.result.tables.add(expansion.loosen(table));
    }

    for (IndexDef index : actual.indexes) {
      if (index.isAmong(target.indexes)) {
        expansion.result.indexes.add(index);
      }
    }
    for (SchemaObject object : target.objects) {

      SchemaObject found = object.namesakeIn(actual.objects);
      boolean declared = object.namesakeIn(release.schema.objects) != null;
      if (object.holdsData()
          || !declared
          || (object.kind == SchemaObject.Kind.VIEW && found != null)) {
        expansion.result.objects.add(found == null ? object : found);
      }
    }
    return expansion.result;
  }

  /** Returns a table of the target with only the constraints that the file's table has too. */
  private TableDef loosen(TableDef table) {
    TableDef found = actual.table(table.name);
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      ColumnDef old = found == null ? null : found.column(column.name);
      columns.add(
          old == null
              ? arriving(table.name, column)
              : staying(old, column, requireNonNull(found), table));
    }
    ColumnDef rowid = table.rowidColumn();
    boolean newKeyIsSafe = found == null || (rowid != null && found.column(rowid.name) == null);
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : table.constraints) {
      if ((constraint.kind == Constraint.Kind.PRIMARY_KEY && newKeyIsSafe)
          || (found != null && isShared(constraint, found))) {
        constraints.add(constraint);
      }
    }
    TableDef like = newKeyIsSafe ? table : requireNonNull(found);
    boolean keyed = !table.with(columns, constraints).key().isEmpty();
    return new TableDef(
        table.name,
        columns,
        constraints,
        like.autoIncrement && table.with(columns, constraints).rowidColumn() != null,
        keyed && like.withoutRowid,
        like.strict);
  }

  /**
   * The foreign key of a kept table or column counts, though its actions have changed. No class
   * declares it, so nothing would add it again after the steps.
   */
  private boolean isShared(Constraint wanted, TableDef found) {
    TableDef declared = release.schema.table(found.name);
    return wanted.isAmong(found.constraints)
        || (wanted.kind == Constraint.Kind.FOREIGN_KEY
            && wanted.counterpart(found.constraints) != null
            && (declared == null || wanted.counterpart(declared.constraints) == null));
  }

  /**
   * Returns the definition, while steps run, of a column that both versions have. If its type
   * changes it has none meanwhile, so that SQLite converts neither an old value nor one that a step
   * writes.
   */
  private ColumnDef staying(ColumnDef old, ColumnDef wanted, TableDef from, TableDef to) {
    // Both sides of a foreign key must go on comparing as they did.
    boolean linked =
        actual.isUnique(from.name, Collections.singletonList(old.name))
            || Names.contains(from.key(), old.name)
            || from.isInForeignKey(old.name)
            || to.isInForeignKey(old.name);
    boolean retyped =
        !old.affinity().storesLike(wanted.affinity())
            && (!linked || holdsFormerRowids(from, old.name))
            && !from.strict;
    return (retyped ? old.withType("") : old).withNotNull(old.notNull && wanted.notNull);
  }

  /**
   * A rowid takes only integers, so it must be an ordinary column while a step writes other keys.
   */
  private boolean holdsFormerRowids(TableDef table, String column) {
    boolean found = table.isRowid(column);
    for (Constraint key : table.foreignKeys()) {
      TableDef parent = actual.table(key.parent().table);
      found |= parent != null && Names.contains(key.columns(), column) && stopsBeingRowid(parent);
    }
    return found;
  }

  private boolean stopsBeingRowid(TableDef table) {
    ColumnDef rowid = table.rowidColumn();
    ColumnDef wanted = rowid == null ? null : target.column(table.name, rowid.name);
    return wanted != null && !wanted.affinity().storesLike(Affinity.INTEGER);
  }

  /**
   * Returns the definition, while steps run, of a new column. It may be NULL. In a new table it has
   * the field's initial value as its default, for a step that inserts rows without knowing of it.
   */
  private ColumnDef arriving(String table, ColumnDef column) {
    ColumnDef declared = release.schema.column(table, column.name);
    if (declared == null || declared.hasDefault() || actual.table(table) != null) {
      return column.withNotNull(false);
    }
    String initial = release.hints.value(Hint.Kind.INITIAL, table, column.name);
    return column.withDefault(initial).withNotNull(false);
  }
}
