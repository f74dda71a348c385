package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Listed;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.Plan;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Settings;
import dev.coffer.jdbc.JdbcDriver;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Migrates each exported version to the current one, with the library's own engine. */
final class HistoryCheck {
  private final Problems problems;
  private final DatabaseModel database;
  private final Goal goal;

  HistoryCheck(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
    this.goal = database.goal();
  }

  void run() {
    SortedMap<Integer, Goal> earlier = database.history().before(goal.version);
    for (DatabaseModel.Step step : database.steps()) {
      // The file itself has all that the first version had, and the classes all that the current
      // one has.
      IntStream.of(step.to() - 1, step.to())
          .filter(version -> version > 1 && version < goal.version && !earlier.containsKey(version))
          .findFirst()
          .ifPresent(
              version ->
                  problems.warning(
                      step.method(),
                      Tag.MISSING_SCHEMA,
                      "%s needs the exported schema of version %s, to find that version's columns in a file that skips it. Build with -Acoffer.schemas=DIR, and keep DIR/%s/%s.sql.",
                      step.method(),
                      version,
                      database.element(),
                      version));
    }
    earlier.forEach(this::migrate);
    if (!earlier.isEmpty()) {
      warnOfRenames(requireNonNull(earlier.get(earlier.lastKey())));
    }
  }

  private void migrate(int version, Goal old) {
    Engine engine = new Engine(JdbcDriver.inMemory(), new Settings());
    try {
      engine.exclusive(
          session -> {
            new Migrator(session, old).run("old");
            new Migrator(session, goal).run("new");
            return true;
          });
    } catch (CofferException e) {
      problems.error(
          database.element(),
          Tag.BAD_HISTORY,
          "Version %s cannot reach version %s. %s",
          version,
          goal.version,
          String.valueOf(e.getMessage()));
      return;
    } finally {
      engine.close();
    }
    if (database.steps().stream().anyMatch(step -> step.to() > version)) {
      return;
    }
    Schema renamed = Plan.underNewNames(old.schema, version, goal);
    for (TableDef table : goal.schema.tables) {
      for (ColumnDef column :
          renamed.table(table.name) == null ? List.<ColumnDef>of() : table.columns) {
        boolean filled =
            !column.notNull
                || column.hasDefault()
                || table.isRowid(column.name)
                || !goal.values(Hint.Kind.INITIAL, table.name, column.name).isEmpty();
        if (!filled && !renamed.hasColumn(table.name, column.name)) {
          problems.error(
              database.element(),
              Tag.BAD_HISTORY,
              "Version %s cannot reach version %s: its rows have no value for %s.%s, which is NOT NULL. Give it a @Default or an initial value, or fill it in a @Migration step.",
              version,
              goal.version,
              table.name,
              column.name);
        }
      }
    }
  }

  private void warnOfRenames(Goal last) {
    Schema renamed = Plan.underNewNames(last.schema, last.version, goal);
    for (Listed entity : database.tables()) {
      TableDef now = goal.schema.table(entity.name());
      TableDef then = renamed.table(entity.name());
      if (now == null) {
        continue;
      }
      if (then == null) {
        renamed.tables.stream()
            .filter(
                gone ->
                    goal.schema.table(gone.name) == null
                        && goal.values(Hint.Kind.DROP_TABLE, gone.name, "").isEmpty()
                        && Named.names(now.columns).containsAll(Named.names(gone.columns)))
            .findFirst()
            .ifPresent(
                gone ->
                    problems.warning(
                        entity.element(),
                        Tag.LIKELY_RENAME,
                        "The table %s goes as %s comes, which will start empty. Did you mean @Table(was = \"%s\")?",
                        gone.name,
                        now.name,
                        gone.name));
        continue;
      }
      for (ColumnDef gone : then.columns) {
        if (now.column(gone.name) != null
            || !goal.values(Hint.Kind.DROP_COLUMN, now.name, gone.name).isEmpty()) {
          continue;
        }
        now.columns.stream()
            .filter(come -> then.column(come.name) == null && come.affinity() == gone.affinity())
            .findFirst()
            .ifPresent(
                come ->
                    problems.warning(
                        entity.element(),
                        Tag.LIKELY_RENAME,
                        "The column %s.%s goes as %s comes, which will start empty. Did you mean @Column(was = \"%s\")?",
                        now.name,
                        gone.name,
                        come.name,
                        gone.name));
      }
    }
  }
}
