package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Lets an older build have a column that a newer one made nullable, without losing the NULLs.
 *
 * <p>For example, version 2 turns an {@code int} into an {@code Integer}. On the way down each NULL
 * becomes 0, and a side column notes that. It is NULL again on the way up, unless it has changed.
 */
final class NullStandIns {
  private final Session session;
  private final ChangeQueue queue;
  private final Planner planner;

  NullStandIns(Session session, ChangeQueue queue, Planner planner) {
    this.session = session;
    this.queue = queue;
    this.planner = planner;
  }

  /** On the way down to {@code release}, replaces the NULLs that a newer build has stored. */
  void put(Release release) {
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        ColumnDef before = planner.record.declared.column(table.name, column.name);
        String fill = planner.fillOnTheWayDown(table.name, column);
        if (column.notNull
            && before != null
            && !before.notNull
            && !fill.isEmpty()
            && planner.schema.hasColumn(table.name, column.name)) {
          put(release, table.name, column.name, fill);
        }
      }
    }
  }

  private void put(Release release, String table, String column, String fill) {
    Schema actual = queue.catchUp();
    String side = quote(SideColumns.standIn(column));
    String nulls = " WHERE " + quote(column) + " IS NULL";
    String count = "SELECT count(*) FROM " + quote(table) + nulls;
    if (session.number(count) == 0) {
      return;
    }
    if (!actual.hasColumn(table, SideColumns.standIn(column))) {
      session.execute("ALTER TABLE " + quote(table) + " ADD COLUMN " + side);
    }
    String replace = quote(column) + " = " + fill + ", " + side + " = 1" + nulls;
    update(table, replace);
    if (session.number(count) > 0) {
      liftRules(release, table, column);
      update(table, replace);
    }
    // The side column gets the value as the column's type has stored it.
    update(table, side + " = quote(" + quote(column) + ") WHERE " + side + " = 1");
    planner.schema = queue.reread();
  }

  /**
   * Removes the declared unique rules and checks on a column, which its stand-ins break. The
   * release then gets back those that hold.
   */
  private void liftRules(Release release, String table, String column) {
    Schema actual = queue.reread();
    TableDef found = requireNonNull(actual.table(table));
    List<Constraint> rules = new ArrayList<>(found.constraints);
    List<IndexDef> indexes = new ArrayList<>(actual.indexes);
    List<String> columns = Collections.singletonList(column);
    for (Schema declared : Arrays.asList(release.schema, planner.record.declared)) {
      for (Constraint rule : requireNonNull(declared.table(table)).constraints) {
        if (rule.mentions(columns)
            && (rule.kind == Constraint.Kind.UNIQUE || rule.kind == Constraint.Kind.CHECK)) {
          rules.remove(rule.counterpart(rules));
          for (IndexDef index : actual.indexesOn(table)) {
            if (index.enforces(rule)) {
              indexes.remove(index);
            }
          }
        }
      }
      for (IndexDef index : declared.indexesOn(table)) {
        if (index.unique && index.mentions(columns)) {
          indexes.remove(Named.find(indexes, index.name));
        }
      }
    }
    List<TableDef> tables = new ArrayList<>(actual.tables);
    tables.set(tables.indexOf(found), found.with(found.columns, rules));
    queue.add(
        new SchemaChange(actual, new Renaming(), new Schema(tables, indexes, actual.objects)));
    queue.catchUp();
  }

  /** Returns the columns of {@code release} that can have their NULLs back, each with its table. */
  List<List<String>> dueBack(Release release) {
    List<List<String>> due = new ArrayList<>();
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        ColumnDef before = planner.record.declared.column(table.name, column.name);
        if (!column.notNull
            && (before == null || before.notNull)
            && planner.schema.hasColumn(table.name, SideColumns.standIn(column.name))) {
          due.add(Arrays.asList(table.name, column.name));
        }
      }
    }
    return due;
  }

  /**
   * Puts NULL back in each row that still holds its stand-in, and clears the side column. The file
   * must be at the step schema, where the column takes NULL.
   */
  void takeBack(String table, String column) {
    String side = quote(SideColumns.standIn(column));
    // The older build's type may have stored the stand-in otherwise, such as 0.0 or '0' as 0.
    String isStandIn =
        String.format(
            "%1$s = quote(%2$s) OR trim(%1$s, '''') = CAST(%2$s AS TEXT) OR (%1$s GLOB '[-0-9]*' AND %1$s + 0 = +%2$s)",
            side, quote(column));
    update(table, quote(column) + " = NULL WHERE " + isStandIn);
    update(table, side + " = NULL WHERE " + side + " NOT NULL");
  }

  private void update(String table, String clauses) {
    Triggers.runWithout(
        session,
        table,
        () -> session.execute("UPDATE OR IGNORE " + quote(table) + " SET " + clauses));
  }
}
