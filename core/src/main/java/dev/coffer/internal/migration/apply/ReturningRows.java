package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Repairs kept tables and columns as a release declares them again. While they were kept, an older
 * build may have deleted the rows that they refer to.
 *
 * <p>Such a row of a kept table moves to a side table. In a table that stayed in use, the kept
 * foreign key becomes NULL.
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
    return !clearedObjects(planner, release).isEmpty();
  }

  /**
   * Returns the statements that clear the kept columns of embedded objects which an older build has
   * set to null. That build cleared only the columns that it knew, so such a row shows by a NULL in
   * a column that every object has a value for.
   */
  private static List<String> clearedObjects(Planner planner, Release release) {
    List<String> statements = new ArrayList<>();
    for (Hint required : release.hints.of(Hint.Kind.EMBEDDED_REQUIRED)) {
      boolean written =
          planner.record.declared.hasColumn(required.table, required.column)
              && planner.record.columns.has(required.kind, required.table, required.column);
      for (String column :
          written
              ? release.hints.embeddedWith(
                  requireNonNull(release.schema.table(required.table)), required.column)
              : Collections.<String>emptyList()) {
        if (planner.record.kept.hasColumn(required.table, column)) {
          statements.add(
              String.format(
                  "UPDATE %1$s SET %2$s = NULL WHERE %2$s NOT NULL AND %3$s IS NULL",
                  quote(required.table), quote(column), quote(required.column)));
        }
      }
    }
    return statements;
  }

  public static void settle(ActionContext context, Planner planner, Release release) {
    for (String statement : clearedObjects(planner, release)) {
      context.session.execute(statement);
    }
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
            context.session.execute(RowRule.setNull(table, key) + " WHERE " + rule.broken);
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
