package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.apply.ActionContext;
import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.sql.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Keeps a drop from deleting values that a step which reads them has not seen.
 *
 * <p>For example, version 2 splits full_name and drops it. After a rollback, version 1 writes new
 * full names. When version 2 returns its step does not run again, so the column is parked instead.
 */
public final class UnreadData {
  private static final String STEM = "unread_";

  /** Starts the name of what has been parked for this reason. */
  public static final String PARKED = NameClaims.PARKED + STEM;

  private final ActionContext context;
  private final ChangeQueue queue;
  private final Planner planner;

  UnreadData(ActionContext context, ChangeQueue queue, Planner planner) {
    this.context = context;
    this.queue = queue;
    this.planner = planner;
  }

  /**
   * Brings back what was parked earlier and one of the {@code due} steps can read now, to be
   * dropped after them.
   */
  void offerTo(List<Step> due) {
    for (Alias alias : new ArrayList<>(planner.record.aliases)) {
      boolean ofTable = alias.table.isEmpty();
      Hint drop =
          ofTable
              ? new Hint(Hint.Kind.DROP_TABLE, alias.name, "", "")
              : new Hint(Hint.Kind.DROP_COLUMN, alias.table, alias.name, "");
      boolean wanted = false;
      for (Step step : due) {
        wanted |= step.to <= alias.until && step.mayUse(alias.name);
      }
      if (wanted
          && alias.current.startsWith(PARKED)
          && !planner.schema.has(drop.table, drop.column)
          && !planner.declares(drop.table, drop.column)) {
        queue.add(planner.unpark(alias));
        planner.drops.add(drop);
      }
    }
  }

  /**
   * Parks, instead of dropping, whatever holds values and one of the {@code withMissedRows} steps
   * reads.
   */
  void keepFrom(List<Step> withMissedRows, int version) {
    for (Hint drop : new ArrayList<>(planner.drops)) {
      String name = drop.column.isEmpty() ? drop.table : drop.column;
      boolean read = false;
      for (Step step : withMissedRows) {
        read |= step.to <= version && step.mayUse(name);
      }
      long count = read && planner.schema.has(drop.table, drop.column) ? countValues(drop) : 0;
      if (count > 0) {
        String parked = planner.parkingName(drop.table, drop.column, STEM + name);
        planner.drops.remove(drop);
        queue.add(planner.park(drop.table, drop.column, parked, version));
        context.unfit.notices.add(
            drop.column.isEmpty()
                ? new SetAsideNotice(
                    MigrationException.Kind.STEP,
                    name,
                    Collections.<String>emptyList(),
                    count,
                    parked,
                    "")
                : new SetAsideNotice(
                    MigrationException.Kind.STEP,
                    drop.table,
                    Collections.singletonList(name),
                    count,
                    drop.table,
                    parked));
      }
    }
  }

  /** A column's default is what a downgrade gave the rows that had no value. */
  private long countValues(Hint drop) {
    ColumnDef column = queue.catchUp().column(drop.table, drop.column);
    String blank =
        column != null && column.hasDefault() && Expressions.isLiteral(column.defaultSql)
            ? column.defaultSql
            : "NULL";
    String filled =
        String.format(" WHERE %1$s NOT NULL AND %1$s IS NOT %2$s", quote(drop.column), blank);
    return context.session.number(
        "SELECT count(*) FROM " + quote(drop.table) + (column == null ? "" : filled));
  }
}
