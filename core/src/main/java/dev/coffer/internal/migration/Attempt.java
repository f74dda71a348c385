package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.apply.ActionContext;
import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.check.NamingStyleCheck;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.check.UnfitRows;
import dev.coffer.internal.migration.check.ViewAndTriggerCheck;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * One try at a migration, within its transaction: read the record, walk the releases, check, and
 * record.
 */
final class Attempt {
  private final Migrator options;
  private final Session session;
  private final History build;
  private final Release goal;
  private final boolean direct;
  private final ActionContext context;

  /**
   * With {@code direct} set, the file goes straight to the goal's schema, without passing through
   * the schemas of the releases in between.
   */
  Attempt(Migrator options, Session session, History build, boolean direct) {
    this.options = options;
    this.session = session;
    this.build = build;
    this.goal = options.goal;
    this.direct = direct;
    this.context =
        new ActionContext(
            session, new UnfitRows(session, options.setsAsideUnfitRows), options.progress);
  }

  boolean hasWiped() {
    return context.freePages.hasWiped();
  }

  /** Migrates the file, and records {@code fingerprint} in it. */
  MigrationResult run(String fingerprint) {
    Schema actual = session.schema();
    Scopes scopes = new Scopes(session, options.scope);
    FileRecord record = scopes.find(build, options.owner);
    boolean created =
        record.declared.tables.isEmpty()
            && (record.scope.isEmpty()
                ? actual.withoutReserved().tables.isEmpty()
                : options.isUnrelated());
    Itinerary itinerary = new Itinerary(actual, record, build, goal, direct || created);
    refuseDowngrade(record, itinerary);
    prepare(record, actual, itinerary, created);
    Planner planner = new Planner(actual, record.copy());
    planner.alwaysDrops = options.alwaysDrops;
    planner.storedForm = options.storedForm;
    ChangeQueue queue = new ChangeQueue(context, actual);
    ReleaseWalk walk = new ReleaseWalk(context, queue, planner, itinerary, build);
    if (direct) {
      walk.skipped = build.all();
    }
    walk.othersTables = scopes.tablesOfOthers(record);

    migrate(walk, queue, planner, record, created, actual);
    RecordTables.write(
        session,
        finalRecord(record, planner.record, created, !queue.actions.isEmpty()),
        fingerprint);
    options.beforeCommit.accept(queue.actions);
    return new MigrationResult(queue.actions, planner.record, created);
  }

  private void refuseDowngrade(FileRecord record, Itinerary itinerary) {
    String reason =
        options.refuseDowngrade && record.version > goal.version ? "downgrades are refused" : null;
    for (Step step :
        itinerary.newer == null ? Collections.<Step>emptyList() : itinerary.newer.current.steps) {
      if (reason == null && step.oneWay && step.to > goal.version) {
        reason = "its step " + step.name + " cannot be undone";
      }
    }
    if (reason != null) {
      throw new MigrationException(
          String.format(
              "The file has version %s, which is newer than this build's %s, and %s.",
              record.version, goal.version, reason),
          "Open it with a newer build.",
          MigrationException.Kind.DOWNGRADE);
    }
  }

  /**
   * Completes the file's record before the walk: which tables count as declared, which steps have
   * run, and what later versions declared.
   */
  private void prepare(FileRecord record, Schema actual, Itinerary itinerary, boolean created) {
    if (options.goalIsExhaustive && !RecordTables.exists(session)) {
      record.declared = Schema.empty();
      for (TableDef table : actual.tables) {
        if (isMentioned(table.name)) {
          record.declared.tables.add(table);
        }
      }
    } else if (!options.goalIsExhaustive && record.handWritten) {
      // What plain SQL declared is not the classes' to remove.
      record.declared = Schema.empty();
    }
    if (itinerary.newer != null) {
      record.steps.recognize(itinerary.newer.current, record.version, record);
    }
    record.steps.recognize(build.current, goal.version, record);
    for (Step step : created ? build.current.steps : Collections.<Step>emptyList()) {
      if (step.to <= goal.version) {
        record.steps.noteRun(step);
      }
    }
    if (created) {
      record.version = goal.version;
    } else if (record.history.isEmpty() && record.highest > record.version) {
      guessLaterDeclarations(record, actual);
    }
  }

  private boolean isMentioned(String table) {
    boolean found = goal.schema.has(table, "");
    for (Hint former : goal.hints.of(Hint.Kind.TABLE_WAS)) {
      found |= Names.same(former.value, table);
    }
    return found;
  }

  /**
   * After a downgrade by Coffer 0.1.0, only the build's own history tells what later versions
   * declared.
   */
  private void guessLaterDeclarations(FileRecord record, Schema actual) {
    for (TableDef table : actual.tables) {
      List<String> parts = Named.names(table.columns);
      parts.add("");
      for (String column : parts) {
        int latest = goal.version < record.highest ? record.highest : 0;
        for (Release release : build.from(record.version + 1)) {
          latest =
              release.version <= record.highest && release.schema.has(table.name, column)
                  ? Math.max(latest, release.version)
                  : latest;
        }
        record.columns.addIfGiven(
            Hint.Kind.DECLARED_BY_LATER,
            table.name,
            column,
            latest == 0 ? "" : String.valueOf(latest));
      }
    }
  }

  /**
   * Applies the changes of each release, and then checks the result: that no view or trigger has
   * broken, that the classes can read the rows, and that the foreign keys hold.
   */
  private void migrate(
      ReleaseWalk walk,
      ChangeQueue queue,
      Planner planner,
      FileRecord before,
      boolean created,
      Schema actual) {
    Set<String> brokenBefore = ViewAndTriggerCheck.faults(session, planner.schema).keySet();
    context.freePages.protect();
    try {
      options.beforeChanges.run();
      walk.run();
      boolean down = before.version > goal.version;
      if (!down && !hasStepsAfter(before.version)) {
        NamingStyleCheck.run(goal, actual, planner.schema, walk.othersTables);
      }
      Schema result = queue.finish(down);
      if (created) {
        options.onCreate.run();
      } else {
        ViewAndTriggerCheck.refuseNew(session, result, brokenBefore);
        new ReadCheck(session, context.unfit, goal, options.judge)
            .run(result, planner.record.columns);
      }
      queue.foreignKeys.run(result, down ? result : planner.record.kept, context.unfit);
      context.freePages.finish();
    } catch (RuntimeException e) {
      boolean returns = before.version < Math.min(before.highest, goal.version);
      RuntimeException failure =
          returns && e instanceof MigrationException ? withAgainAdvice((MigrationException) e) : e;
      releaseFreePagesAfter(failure);
      throw failure;
    }
    context.freePages.release();
  }

  /**
   * Returns whether the build has a migration step to a later version than this one. {@link
   * NamingStyleCheck} is then skipped, since the step may copy the data from the old names to the
   * new ones.
   */
  private boolean hasStepsAfter(int version) {
    boolean found = false;
    for (Step step : build.current.steps) {
      found |= step.to > version;
    }
    return found;
  }

  private void releaseFreePagesAfter(RuntimeException failure) {
    try {
      context.freePages.release();
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  /**
   * Returns the failure with its advice changed for a file that is upgraded again after a
   * downgrade. An ordinary step does not run a second time, so the message must ask for one with
   * again = true.
   */
  private static MigrationException withAgainAdvice(MigrationException e) {
    // A step is the remedy only where the fault lies in one table, view or trigger.
    if (e.place() == null || e.remedy().isEmpty()) {
      return e;
    }
    return e.withRemedy(
        e.remedy()
            + " An older build has had the file, so only a step with again = true would run.");
  }

  /**
   * Completes the record to write to the file, including what the migration listeners have yet to
   * be told. {@code acted} says whether the migration made any change.
   */
  private FileRecord finalRecord(
      FileRecord before, FileRecord record, boolean created, boolean acted) {
    record.columns =
        record.columns.without(record.columns.of(Hint.Kind.UNCHECKED, Hint.Kind.UNFILLED));
    record.history = (goal.equals(build.current) ? build : build.upTo(goal)).texts();
    record.owner = options.owner.isEmpty() ? record.owner : options.owner;
    record.steps.handTo(build.current, goal);
    if (created) {
      addExportedAliases(record);
    }
    boolean changed =
        acted
            || before.version != record.version
            || !before.declared.script().equals(record.declared.script());
    if (options.hasListeners && !created && changed && record.untoldFrom == null) {
      record.untoldFrom = before.version;
    }
    if (record.untoldFrom != null) {
      record.untoldSetAside.addAll(context.unfit.notices);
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
