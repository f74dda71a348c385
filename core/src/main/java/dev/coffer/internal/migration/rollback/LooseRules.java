package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.migration.rows.RowRule.equal;
import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lets an older build see and save a row that lacks its parent or fails a check, as where the newer
 * build has made a reference optional. Triggers take the place of such a rule, and object only to a
 * new value that breaks it.
 */
final class LooseRules {
  private static final String FAIL = "SELECT RAISE(ABORT, 'FOREIGN KEY constraint failed')";

  private LooseRules() {}

  /**
   * Removes each declared foreign key that has orphans. Returns the triggers for the missing rules.
   */
  static List<SchemaObject> loosen(ReleaseWalk walk) {
    Schema actual = walk.planner.schema();
    List<TableDef> tables = new ArrayList<>();
    List<SchemaObject> triggers = new ArrayList<>();
    for (TableDef table : actual.tables) {
      TableDef result = table;
      for (Constraint key : table.foreignKeys()) {
        if (walk.planner.record().declared.hasColumns(table.name, key.columns())
            && actual.isUnique(key.parent().table, key.parent().columns)
            && RowRule.hasParent(table, key).count(walk.file.runner.session) > 0) {
          result = result.without(key);
          addTriggers(table, key, triggers);
        }
      }
      tables.add(result);
      TableDef declared = walk.planner.record().declared.table(table.name);
      if (declared != null) {
        addChecks(declared, table, triggers);
      }
    }
    walk.redefine(tables);
    return triggers;
  }

  private static void addChecks(TableDef declared, TableDef table, List<SchemaObject> triggers) {
    for (Constraint check : declared.constraints(Constraint.Kind.CHECK)) {
      if (check.isAmong(table.constraints)) {
        continue;
      }
      RowRule rule = RowRule.check(table, check);
      String name = quote(table.name);
      String message =
          "CHECK constraint failed: " + (check.name.isEmpty() ? check.terms.get(0) : check.name);
      String fail =
          String.format(
              "SELECT RAISE(ABORT, %s) FROM %s WHERE %s AND %s",
              Names.literal(message),
              name,
              equal(name, table.rowIdentity(), "new", table.rowIdentity()),
              rule.broken);
      List<String> changes = new ArrayList<>(Collections.singleton("0"));
      for (String column : Names.quoteEach(rule.columns)) {
        changes.add("old." + column + " IS NOT new." + column);
      }
      add(triggers, "AFTER INSERT", table.name, "1", fail);
      add(triggers, "AFTER UPDATE", table.name, Names.join(" OR ", changes), fail);
    }
  }

  private static void addTriggers(TableDef table, Constraint key, List<SchemaObject> triggers) {
    Reference parent = key.parent();
    String child = quote(table.name);
    String children = equal(child, key.columns(), "old", parent.columns);
    String onDelete = FAIL + " FROM " + child + " WHERE " + children;
    if (parent.onDelete.equals(Reference.CASCADE)) {
      onDelete = "DELETE FROM " + child + " WHERE " + children;
    } else if (parent.onDelete.equals(Reference.SET_NULL)) {
      onDelete = RowRule.setNull(table, key) + " WHERE " + children;
    }
    if (!parent.deferred || !onDelete.startsWith(FAIL)) {
      add(triggers, "AFTER DELETE", parent.table, "1", onDelete);
    }
    if (parent.deferred) {
      return;
    }
    List<String> same = new ArrayList<>(table.key());
    same.addAll(key.columns());
    // A REPLACE inserts a row that the table has already.
    String newOrphan =
        String.format(
            "%s AND NOT EXISTS (SELECT 1 FROM %s AS coffer_parent WHERE %s) AND NOT EXISTS (SELECT 1 FROM %s WHERE %s)",
            equal("new", key.columns(), "new", key.columns()),
            quote(parent.table),
            equal("coffer_parent", parent.columns, "new", key.columns()),
            child,
            equal(child, same, "new", same));
    add(triggers, "BEFORE INSERT", table.name, newOrphan, FAIL);
    add(triggers, "BEFORE UPDATE", table.name, newOrphan, FAIL);
  }

  private static void add(
      List<SchemaObject> triggers, String event, String table, String when, String statement) {
    triggers.add(Journal.triggerOn("rule" + triggers.size(), event, table, when, statement));
  }
}
