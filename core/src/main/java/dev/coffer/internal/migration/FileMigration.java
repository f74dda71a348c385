package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.check.NamingStyleCheck;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.check.ViewAndTriggerCheck;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Destination;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.rollback.Rollbacks;
import dev.coffer.internal.migration.rows.FreePages;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One migration, within its transaction: read the record, go down or up, check, and record. */
final class FileMigration {
  private final Migrator migrator;
  private final Session session;
  private final History build;
  private final Release goal;
  private final Runner runner;
  private final Destination file;
  private final Schema actual;
  private final Scopes scopes;

  /** The record as the file has it. */
  private final FileRecord before;

  private final boolean created;

  /** What the file's last build knew, if it has left that. */
  private final @Nullable History left;

  FileMigration(Migrator migrator, FreePages freePages, @Nullable Release start) {
    this.migrator = migrator;
    this.session = migrator.session;
    this.build = migrator.build;
    this.goal = migrator.goal;
    UnfitRows unfit = new UnfitRows(session, has(Migrator.Option.SET_ASIDE_UNFIT_ROWS));
    this.runner = new Runner(session, unfit, freePages, migrator.host, build.current.steps, null);
    this.file = new Destination(runner);
    this.actual = file.schema();
    this.scopes = new Scopes(session, migrator.scope);
    this.before = scopes.find(build, migrator.owner);
    if (start != null) {
      before.version = start.version;
      before.highest = Math.max(before.highest, start.version);
      before.declared = start.schema;
    }
    this.created =
        before.declared.tables.isEmpty()
            && (before.scope.isEmpty()
                ? actual.withoutReserved().tables.isEmpty()
                : migrator.isUnrelated());
    History history = before.history.isEmpty() ? null : History.parse(before.history);
    boolean describesFile =
        history != null && history.current.version == before.version && !before.handWritten;
    this.left = describesFile ? history : null;
  }

  private boolean has(Migrator.Option option) {
    return migrator.options.contains(option);
  }

  /** Migrates the file, and records {@code fingerprint} in it. */
  MigrationResult run(String fingerprint) {
    refuseDowngrade();
    completeRecord();
    Planner planner = new Planner(actual, before.copy(), migrator.host::storedForm);
    runner.freePages.guard(() -> migrate(planner));
    RecordTables.write(session, finalRecord(planner.record()), fingerprint);
    MigrationResult result =
        new MigrationResult(runner, planner.record(), created && actual.tables.isEmpty());
    migrator.host.beforeCommit(result);
    return result;
  }

  private void refuseDowngrade() {
    if (before.version <= goal.version) {
      return;
    }
    if (has(Migrator.Option.REFUSE_DOWNGRADE)) {
      throw tooNew("downgrades are refused");
    }
    if (left != null) {
      for (Step step : left.current.steps) {
        if (step.oneWay && step.to > goal.version) {
          throw tooNew("its step " + step.name + " cannot be undone");
        }
      }
    }
  }

  private MigrationException tooNew(String reason) {
    return new MigrationException(
        String.format(
            "The file has version %s, which is newer than this build's %s, and %s.",
            before.version, goal.version, reason),
        "Open it with a newer build.",
        MigrationException.Kind.DOWNGRADE);
  }

  /**
   * Works out which tables count as declared, which steps have run, and what later versions
   * declared.
   */
  private void completeRecord() {
    if (has(Migrator.Option.EXHAUSTIVE_GOAL) && !RecordTables.exists(session)) {
      for (TableDef table : actual.tables) {
        if (Names.contains(History.tableNames(goal), table.name)
            && !goal.hints.drops(table.name, "")) {
          before.declared.tables.add(table);
        }
      }
    } else if (!has(Migrator.Option.EXHAUSTIVE_GOAL) && before.handWritten) {
      // What plain SQL declared is not the classes' to remove.
      before.declared.tables.clear();
      before.declared.indexes.clear();
      before.declared.objects.retainAll(before.declared.rollbackTriggers());
    }
    before.steps.recognize(build.current, goal.version, before);
    if (created) {
      before.version = goal.version;
      for (Step step : build.current.steps) {
        if (step.to <= goal.version) {
          before.steps.noteRun(step);
        }
      }
    } else if (before.history.isEmpty() && before.highest > before.version) {
      guessLaterDeclarations();
    }
  }

  /**
   * After a downgrade by Coffer 0.1.0, only the build's own history tells what later versions
   * declared.
   */
  private void guessLaterDeclarations() {
    for (TableDef table : actual.tables) {
      List<String> parts = Named.names(table.columns);
      parts.add("");
      for (String column : parts) {
        int latest = goal.version < before.highest ? before.highest : 0;
        for (Release release : build.from(before.version + 1)) {
          if (release.version <= before.highest && release.schema.has(table.name, column)) {
            latest = Math.max(latest, release.version);
          }
        }
        if (latest > 0) {
          before.columns.add(
              Hint.Kind.DECLARED_BY_LATER, table.name, column, String.valueOf(latest));
        }
      }
    }
  }

  /**
   * Goes down, or comes back and goes on upwards. Then it checks the result: that no view or
   * trigger has broken, that the classes can read the rows, and that the foreign keys hold.
   */
  private void migrate(Planner planner) {
    ReadCheck.Judge judge = migrator.host.judge();
    Rollbacks rollbacks = new Rollbacks(file, planner, build, goal, judge);
    Set<String> brokenBefore = ViewAndTriggerCheck.faults(session, actual).keySet();
    migrator.host.beforeChanges();
    boolean down = before.version > goal.version;
    if (has(Migrator.Option.ALWAYS_DROP)) {
      rollbacks.abandon();
    }
    if (!down && before.version < before.highest) {
      // No first upgrade has let the user in past these rows, so a refusal would lock them out.
      runner.unfit.neverRefuse();
      rollbacks.comeBack();
    } else if (down && !before.declared.tables.isEmpty() && !has(Migrator.Option.ALWAYS_DROP)) {
      rollbacks.goDown(left);
      planner.record().forgetMarks();
    }
    Upgrade upgrade =
        new Upgrade(migrator, runner, planner, rollbacks, scopes.tablesOfOthers(before));
    Schema result = upgrade.run(left, created);
    if (created) {
      migrator.host.onCreate();
    } else {
      if (!down && !hasStepsAfter(before.version)) {
        NamingStyleCheck.run(goal, actual, result, scopes.tablesOfOthers(before));
      }
      ViewAndTriggerCheck.refuseNew(session, result, brokenBefore);
      if (runner.unfit.setsAside() && !planner.record().columns.of(Hint.Kind.UNCHECKED).isEmpty()) {
        upgrade.foreignKeys.beforeWrites(result);
      }
      new ReadCheck(session, runner.unfit, goal, judge).run(result, planner.record().columns);
    }
    if (rollbacks.areOpen()) {
      rollbacks.handOver();
    } else {
      upgrade.foreignKeys.run(result, planner.record().kept);
    }
  }

  /** Such a step may copy the data from the old names to the new ones. */
  private boolean hasStepsAfter(int version) {
    for (Step step : build.current.steps) {
      if (step.to > version) {
        return true;
      }
    }
    return false;
  }

  /** Completes the record to write to the file, with what the listeners have yet to be told. */
  private FileRecord finalRecord(FileRecord record) {
    record.forgetMarks();
    record.history = (goal.equals(build.current) ? build : build.upTo(goal)).texts();
    if (!migrator.owner.isEmpty()) {
      record.owner = migrator.owner;
    }
    record.steps.complete(goal);
    if (created) {
      addExportedAliases(record);
    }
    boolean changed =
        !runner.done.isEmpty()
            || before.version != record.version
            || !before.declared.script().equals(record.declared.withoutReserved().script());
    if (has(Migrator.Option.HAS_LISTENERS) && !created && changed && record.untoldFrom == null) {
      record.untoldFrom = before.version;
    }
    if (record.untoldFrom != null) {
      record.untoldSetAside.addAll(runner.unfit.notices);
    }
    return record;
  }

  /**
   * Gives a new file an alias for each name that the exported schemas show older builds to use.
   * Those builds then find their data after a rollback, even if the {@code was} has been removed
   * from the classes.
   */
  private void addExportedAliases(FileRecord record) {
    for (Hint hint : goal.hints.of(Hint.Kind.NAME_UNTIL)) {
      Alias exact = Alias.of(hint);
      for (Alias guessed : record.aliasesIn(exact.table)) {
        if (Names.same(guessed.name, exact.name)
            && Names.same(guessed.current, exact.current)
            && guessed.until == goal.version) {
          record.aliases.remove(guessed);
        }
      }
      record.aliases.add(exact);
    }
  }
}
