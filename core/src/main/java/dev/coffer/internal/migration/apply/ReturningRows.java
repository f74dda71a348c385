package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;

/**
 * Deals with what comes back from being kept, and has lost its parent to an older build meanwhile.
 * The row of a kept table moves to a side table. A kept column of a row that was in use becomes
 * NULL.
 */
public final class ReturningRows {
  public static final String SIDE_TABLE = Names.RESERVED_PREFIX + "orphan_";

  private ReturningRows() {}

  public static boolean areExpected(Planner planner, Release release) {
    for (TableDef table : release.schema.tables) {
      for (Constraint key : table.foreignKeys()) {
        if (planner.isReturning(table, key)) {
          return true;
        }
      }
    }
    return false;
  }

  public static void settle(ActionContext context, Planner planner, Release release) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TableDef table : release.schema.tables) {
        for (Constraint key : table.foreignKeys()) {
          if (!planner.isReturning(table, key)) {
            continue;
          }
          RowRule rule = RowRule.hasParent(requireNonNull(planner.schema.table(table.name)), key);
          if (planner.record.declared.table(table.name) == null) {
            moved |= moveOrphans(context, table, key, rule);
          } else {
            context.session.execute(
                "UPDATE "
                    + quote(table.name)
                    + " SET "
                    + Names.join(" = NULL, ", Names.quoteEach(key.columns()))
                    + " = NULL WHERE "
                    + rule.broken);
          }
        }
      }
    }
  }

  private static boolean moveOrphans(
      ActionContext context, TableDef table, Constraint key, RowRule rule) {
    String lost = "(" + rule.broken + ")";
    for (String column : key.columns()) {
      if (requireNonNull(table.column(column)).notNull) {
        lost += " OR " + quote(column) + " IS NULL";
      }
    }
    boolean any =
        context.session.number("SELECT count(*) FROM " + quote(table.name) + " WHERE " + lost) > 0;
    if (any) {
      context.unfit.move(rule, SIDE_TABLE, lost);
    }
    return any;
  }
}
