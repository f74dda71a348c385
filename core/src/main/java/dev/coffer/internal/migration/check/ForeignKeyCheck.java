package dev.coffer.internal.migration.check;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.plan.Destination;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds orphans, which are rows whose parent is missing. SQLite does not look for them while a
 * migration has foreign keys off. Those that the file already had must not stop the migration, so
 * they are counted before anything could add to them.
 */
public final class ForeignKeyCheck extends Destination {
  private final Session session;

  /** The schema that the file had, under the names that it has now. */
  private Schema original;

  /**
   * By the positions of a table and its foreign key in {@link #original}, the orphans that it had.
   */
  private final Map<List<Integer>, Long> inherited = new HashMap<>();

  public ForeignKeyCheck(Runner runner, Schema original) {
    super(runner);
    this.session = runner.session;
    this.original = new Schema(original.tables, original.indexes, new ArrayList<SchemaObject>());
  }

  @Override
  public void beforeWrites(Schema actual) {
    countInherited(actual, null);
  }

  @Override
  protected void change(SchemaChange change, List<Operation> plan, boolean enforcing) {
    // A parent that is set aside leaves orphans too.
    countInherited(change.from, runner.unfit.setsAside() && !plan.isEmpty() ? null : change);
    original = change.renaming.apply(original);
    super.change(change, plan, enforcing);
  }

  private void countInherited(Schema actual, @Nullable SchemaChange change) {
    for (int t = 0; t < original.tables.size(); t++) {
      TableDef table = original.tables.get(t);
      for (int k = 0; k < table.foreignKeys().size(); k++) {
        Constraint key = table.foreignKeys().get(k);
        Reference parent = key.parent();
        boolean touched =
            change == null
                || changes(change, table.name, key.columns())
                || changes(change, parent.table, parent.columns);
        if (touched
            && !inherited.containsKey(Arrays.asList(t, k))
            && original.isUnique(parent.table, parent.columns)
            && actual.hasColumns(table.name, key.columns())
            && actual.hasColumns(parent.table, parent.columns)) {
          inherited.put(Arrays.asList(t, k), RowRule.hasParent(table, key).count(session));
        }
      }
    }
  }

  private static boolean changes(SchemaChange change, String table, List<String> columns) {
    String newTable = change.renaming.table(table);
    for (String name : columns) {
      String newName = change.renaming.column(table, name);
      ColumnDef old = change.from.column(table, name);
      ColumnDef wanted = change.to.column(newTable, newName);
      if (old != null
          && wanted != null
          && (!old.meansSame(wanted) || change.values(newTable, newName) != null)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many orphans a foreign key may have, or -1 if nothing can have added any. */
  private long allowance(TableDef table, Constraint key) {
    TableDef before = original.table(table.name);
    for (int k = 0; before != null && k < before.foreignKeys().size(); k++) {
      Constraint old = before.foreignKeys().get(k);
      if (Names.same(Names.quoteAll(old.columns()), Names.quoteAll(key.columns()))
          && old.parent().hasSameTarget(key.parent())) {
        Long count = inherited.get(Arrays.asList(original.tables.indexOf(before), k));
        return count == null ? -1 : count;
      }
    }
    return 0;
  }

  /**
   * Deals with each foreign key that has more orphans than the file had. The orphans of the columns
   * in {@code exempt} stay, since those are only kept.
   */
  public void run(Schema schema, Schema exempt) {
    UnfitRows unfit = runner.unfit;
    // The children of a row that is set aside are orphans in their turn.
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TableDef table : schema.tables) {
        for (Constraint key : table.foreignKeys()) {
          long allowed = exempt.hasColumns(table.name, key.columns()) ? -1 : allowance(table, key);
          if (hasUniqueParent(schema, table, key)
              && allowed >= 0
              && (allowed == 0 || RowRule.hasParent(table, key).count(session) > allowed)) {
            unfit.releaseChildren(table, key);
            moved |= unfit.enforce(RowRule.hasParent(table, key));
          }
        }
      }
    }
  }

  private boolean hasUniqueParent(Schema schema, TableDef table, Constraint key) {
    Reference parent = key.parent();
    boolean unique = schema.isUnique(parent.table, parent.columns);
    if (!unique && original.isUnique(parent.table, parent.columns)) {
      throw new MigrationException(
          Names.place(table.name, key.columns())
              + " refers to "
              + Names.place(parent.table, parent.columns)
              + ", which would not be unique any more.",
          "Keep it unique, or remove the foreign key.",
          MigrationException.Kind.OTHER);
    }
    return unique;
  }
}
