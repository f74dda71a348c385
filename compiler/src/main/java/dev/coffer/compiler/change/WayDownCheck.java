package dev.coffer.compiler.change;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;

/** Reports a change after which the earlier version would misread the file, or miss rows. */
final class WayDownCheck {
  private final Problems problems;
  private final Upgrade upgrade;

  WayDownCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
  }

  void run() {
    upgrade.steps.all().forEach(this::checkInPlace);
    if (upgrade.steps.anyIsOneWay()) {
      return;
    }
    for (TableDef then : upgrade.before.tables) {
      TableDef table = upgrade.release.schema.table(then.name);
      if (table == null) {
        checkMoved(then.name, "");
        continue;
      }
      for (ColumnDef old : then.columns) {
        if (upgrade.wasDeclared(then.name, old.name)) {
          checkColumn(table, old);
        }
      }
    }
  }

  private void checkColumn(TableDef table, ColumnDef old) {
    ColumnDef column = table.column(old.name);
    if (column == null && checkMoved(table.name, old.name)) {
      return;
    }
    if (old.notNull
        && (column == null || !column.notNull)
        && upgrade.steps.down().noneMatch(sql -> Expressions.mentions(sql.sql, List.of(old.name)))
        && !upgrade.canBeFilledOnDowngrade(table.name, old)) {
      problems.risk(
          upgrade.database.elementOf(table.name, ""),
          Tag.NO_WAY_DOWN,
          "Version %s needs a value in %s.%s, which new rows may lack, and so would not show them after a rollback. Fill it in the down of a @Migration step, or mark one oneWay = true.",
          upgrade.fromVersion,
          table.name,
          old.name);
    }
    if (upgrade.typeChange(table.name, old.name).mergesConstants()) {
      problems.risk(
          upgrade.database.elementOf(table.name, old.name),
          Tag.NO_WAY_DOWN,
          "Several constants of %s.%s become one, so after a rollback version %s finds them all under one name. Mark a step oneWay = true, or suppress this.",
          table.name,
          old.name,
          upgrade.fromVersion);
    }
  }

  /**
   * Reports a dropped column, or with an empty {@code column} a table, whose values a step takes
   * elsewhere and no way down brings back. Returns whether it is one.
   */
  private boolean checkMoved(String table, String column) {
    if (!upgrade.drops(table, column)
        || upgrade.steps.down().anyMatch(sql -> restores(sql, table, column))) {
      return false;
    }
    for (StepModel step : upgrade.steps.all()) {
      if (moves(step, table, column)) {
        problems.risk(
            step.method(),
            Tag.NO_WAY_DOWN,
            "%1$s reads %2$s, which is dropped, so after a rollback version %3$s finds it empty. Give the step down = \"SQL\" that fills %2$s, or oneWay = true to refuse rollbacks.",
            step.method(),
            column.isEmpty() ? table : table + "." + column,
            upgrade.fromVersion);
        return true;
      }
    }
    return false;
  }

  private static boolean restores(Statement down, String table, String column) {
    return DueSteps.targets(down, table)
        && (column.isEmpty() ? DueSteps.inserts(down) : DueSteps.sets(down, List.of(column)));
  }

  private static boolean moves(StepModel step, String table, String column) {
    boolean onlyDeletes =
        step.complete() && step.writes().stream().allMatch(write -> write.verb().is("DELETE"));
    return !onlyDeletes
        && step.outline().contains(Names.fold(table))
        && (column.isEmpty() || step.outline().contains(Names.fold(column)));
  }

  /** Reports a step that rewrites an existing column and does not say what a rollback does. */
  private void checkInPlace(StepModel model) {
    Step step = model.step();
    if (step.again || step.oneWay || !step.down.isEmpty()) {
      return;
    }
    for (Statement write : model.writes()) {
      String table = String.valueOf(write.target());
      if (!write.verb().is("UPDATE")) {
        continue;
      }
      for (String column : write.assignments().keySet()) {
        if (upgrade.wasDeclared(table, column)
            && upgrade.release.schema.hasColumn(table, column)
            && !onlyFillsNulls(write, column)) {
          problems.risk(
              model.method(),
              Tag.NO_WAY_DOWN,
              "%s changes %s.%s in place, which version %s may misread after a rollback. Give it down = \"SQL\" to undo that, oneWay = true to refuse rollbacks, or again = true if it only tidies values.",
              model.method(),
              table,
              column,
              upgrade.fromVersion);
          return;
        }
      }
    }
  }

  /** Knows {@code WHERE a IS NULL}, alone or with AND, and {@code SET a = ifnull(a, 'literal')}. */
  private static boolean onlyFillsNulls(Statement update, String column) {
    String name = Pattern.quote(Names.fold(column));
    String sql = Expressions.canonical(update.sql);
    return sql.matches("(?s).* where " + name + " is null( and (?!.* or ).*)?")
        || sql.matches(
            "(?s).* "
                + name
                + " = (ifnull|coalesce) \\( "
                + name
                + " , [^()]* \\)( , .*| where .*)?");
  }
}
