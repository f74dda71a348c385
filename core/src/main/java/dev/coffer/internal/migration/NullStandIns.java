package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import java.util.ArrayList;
import java.util.Arrays;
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
            && planner.schema.hasColumn(table.name, column.name)
            && !queue.dryRun) {
          put(table.name, column.name, fill);
        }
      }
    }
  }

  private void put(String table, String column, String fill) {
    Schema actual = queue.catchUp();
    String side = quote(SideColumns.standIn(column));
    String nulls = " WHERE " + quote(column) + " IS NULL";
    if (session.number("SELECT count(*) FROM " + quote(table) + nulls) > 0) {
      if (!actual.hasColumn(table, SideColumns.standIn(column))) {
        session.execute("ALTER TABLE " + quote(table) + " ADD COLUMN " + side);
      }
      // The side column gets the value as the column's type has stored it.
      update(table, quote(column) + " = " + fill + ", " + side + " = 1" + nulls);
      update(table, side + " = quote(" + quote(column) + ") WHERE " + side + " = 1");
      planner.schema = queue.reread();
    }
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
    update(table, quote(column) + " = NULL WHERE " + side + " = quote(" + quote(column) + ")");
    update(table, side + " = NULL WHERE " + side + " NOT NULL");
  }

  private void update(String table, String clauses) {
    Triggers.without(
        session,
        table,
        () -> session.execute("UPDATE OR IGNORE " + quote(table) + " SET " + clauses));
  }
}
