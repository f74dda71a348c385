package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.migration.plan.Destination;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The downgrades from which a database has yet to return, the latest first. Only the latest has
 * triggers: what is written meanwhile reaches the others as the file comes back through them.
 */
public final class Rollbacks {

  private final Destination file;
  private final Runner runner;
  private final Session session;
  private final Planner planner;
  private final History build;
  private final Release goal;
  private final ReadCheck.Judge judge;
  private final List<Rollback> open;
  private final List<BrokenRecord> broken = new ArrayList<>();

  /** Reads the records, and stops their triggers for the time of the migration. */
  public Rollbacks(
      Destination file, Planner planner, History build, Release goal, ReadCheck.Judge judge) {
    this.file = file;
    this.runner = file.runner;
    this.session = runner.session;
    this.planner = planner;
    this.build = build;
    this.goal = goal;
    this.judge = judge;
    FileRecord record = planner.record();
    this.open = Rollback.readAll(session, record.scope);
    // The record lists the triggers as declared, so that any Coffer drops them when it migrates.
    List<SchemaObject> triggers = record.declared.rollbackTriggers();
    record.declared.objects.removeAll(triggers);
    List<String> found = stopRecording();
    if (!open.isEmpty()
        && (triggers.isEmpty()
            || !found.containsAll(Named.names(triggers))
            || open.get(0).older() != record.version
            || lacksJournals())) {
      abandon();
    }
  }

  private boolean lacksJournals() {
    for (Rollback rollback : open) {
      for (String journal : rollback.get(Rollback.Part.JOURNAL)) {
        if (!session.hasTable(journal)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Drops the triggers on the database's tables, and returns their names. */
  private List<String> stopRecording() {
    List<String> names = new ArrayList<>();
    String select =
        "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger' AND name GLOB ?";
    for (Object[] trigger : session.list(select, SchemaObject.ROLLBACK_TRIGGER + "*")) {
      String table = (String) trigger[1];
      if (isOwn(table) || goal.schema.has(table, "")) {
        names.add((String) trigger[0]);
        session.execute("DROP TRIGGER " + quote((String) trigger[0]));
      }
    }
    return names;
  }

  private boolean isOwn(String table) {
    return planner.record().declared.has(table, "") || planner.record().kept.has(table, "");
  }

  /** Gives up the records. The file then returns as one that has none. */
  public void abandon() {
    while (!open.isEmpty()) {
      broken.add(new BrokenRecord(runner, open.remove(0)));
    }
  }

  /** Returns whether the file is below a version to which it can return. */
  public boolean areOpen() {
    return !open.isEmpty();
  }

  private ReleaseWalk newWalk() {
    return new ReleaseWalk(file, planner, true);
  }

  /** Takes the file down to the goal, through the releases that its last build knew. */
  public void goDown(@Nullable History newer) {
    FileRecord record = planner.record();
    List<Release> releases = new ArrayList<>();
    if (newer != null) {
      record.steps.recognize(newer.current, record.version, record);
      releases = newer.from(goal.version);
    }
    Release left = null;
    for (int i = releases.size() - 1; i >= 0; i--) {
      Release release = releases.get(i);
      if (release.version == record.version) {
        left = release;
      } else if (release.version < record.version && release.version > goal.version) {
        goDown(left, release, release, newer);
        left = release;
      }
    }
    boolean exported = !releases.isEmpty() && releases.get(0).version == goal.version;
    goDown(left, goal, exported ? releases.get(0) : null, newer);
    planner.record().steps.recognize(build.current, goal.version, planner.record());
  }

  /** {@code export} is the release as the newer build knew it. */
  private void goDown(
      @Nullable Release left, Release release, @Nullable Release export, @Nullable History newer) {
    Downgrade downgrade = new Downgrade(newWalk(), left);
    Succession succession = left == null || export == null ? null : new Succession(export, left);
    downgrade.run(release, succession, newer, release.equals(goal) ? judge : null);
    open.add(0, downgrade.record);
  }

  /** Returns from each downgrade as far as the goal allows. */
  public void comeBack() {
    while (!open.isEmpty()) {
      Rollback rollback = open.get(0);
      int reached = Math.min(rollback.newer, goal.version);
      History newer = rollback.history();
      if (hasWithdrawnStep(newer, rollback.older(), reached)) {
        stopRecording();
        abandon();
        return;
      }
      comeBack(open.remove(0), newer, lostSteps(newer, rollback.older(), reached));
      if (goal.version < rollback.newer) {
        return;
      }
    }
  }

  /**
   * Returns whether the build lacks a step that the downgrade has undone, or has another in its
   * place. It then expects the values as they are now.
   */
  private boolean hasWithdrawnStep(History newer, int from, int to) {
    Map<Step, Step> successors = Step.match(newer.current.steps, build.current.steps, -1);
    for (Step step : newer.current.steps) {
      Step successor = successors.get(step);
      if (step.to > from
          && step.to <= to
          && !step.down.isEmpty()
          && (successor == null || !successor.undoesAlike(step))) {
        return true;
      }
    }
    return false;
  }

  private List<Step> lostSteps(History newer, int from, int to) {
    List<Step> lost = new ArrayList<>();
    for (Step step : StepLog.lostSteps(newer.current, build.current, from)) {
      if (step.to <= to) {
        lost.add(step);
      }
    }
    return lost;
  }

  /**
   * Upgrades the older build's writes, restores the file, and then settles those writes. For a goal
   * below the restored version the file first goes down again, with a new record.
   */
  private void comeBack(Rollback rollback, History newer, List<Step> lost) {
    stopRecording();
    boolean partial = goal.version < rollback.newer;
    Release restored = withFills(rollback.release());
    Release target = partial ? goal : restored;
    List<Step> steps = noteSteps(rollback, newer, target.version);
    Map<TableDef, Journal> writes = writes(rollback);
    Replay replay = null;
    List<Upgraded> results = Collections.emptyList();
    if (!writes.isEmpty()) {
      Renaming names =
          partial
              ? new Planner(planner.schema(), planner.record().copy()).begin(goal, null).renaming
              : rollback.back();
      replay = new Replay(newWalk(), writes, names, target, build, steps);
      results = replay.run();
      replay.keepUnread(lost, SandboxTable.Rows.ALL);
      replay.sandbox.close();
    }
    new Restoration(newWalk(), rollback)
        .run(writes, replay == null ? Collections.emptyList() : replay.journals(), restored);
    boolean drops = !planner.drops.isEmpty();
    rollback.delete(runner);
    if (partial) {
      // The file may have passed this version on its way down, without a look at the values.
      for (TableDef table : restored.schema.tables) {
        for (ColumnDef column : table.columns) {
          planner.markUnchecked(table.name, column.name);
        }
      }
      goDown(newer);
      settleHidden(results);
    }
    if (replay != null) {
      new Settlement(runner, planner.schema(), target, replay.declared, Settlement.Basis.RECORDED)
          .run(results, new Recording());
      replay.markUnchecked(planner);
    }
    // The copies have held the dropped values too.
    if (drops) {
      runner.freePages.wipe();
    }
    runner.done.add("Return to version " + target.version);
  }

  /**
   * An even older build may have written a row that is hidden from this one. A delete stands. An
   * edit is set aside, since only a newer build could upgrade it for the row.
   */
  private void settleHidden(List<Upgraded> results) {
    Rollback latest = open.get(0);
    for (Upgraded result : results) {
      String journal = latest.originalsOf(latest.back().table(result.table));
      if (session.hasTable(journal)) {
        String hidden = " FROM " + quote(journal) + " WHERE " + Journal.NOW + " IS NULL";
        String written =
            String.format(
                " FROM %s WHERE %s IN (SELECT %s%s) AND ",
                quote(result.after), Upgraded.ORIGIN, Journal.THEN, hidden);
        String deleted = written + Upgraded.State.DELETED.of(quote(result.after));
        String edited = written + Upgraded.State.WRITTEN.of(quote(result.after));
        String values = "SELECT " + Names.quoteAll(result.columns(session)) + edited;
        runner.unfit.keep(
            MigrationException.Kind.OTHER, result.table, Collections.emptyList(), values);
        session.executeOwn("DELETE" + edited);
        session.executeOwn(
            "DELETE"
                + hidden
                + " AND "
                + Journal.THEN
                + " IN (SELECT "
                + Upgraded.ORIGIN
                + deleted
                + ")");
      }
    }
  }

  /**
   * A record from plain SQL or from Room does not say what a new column gets, and the build does.
   */
  private Release withFills(Release release) {
    Hints hints = new Hints();
    for (Hint fill : goal.hints.of(Hint.Kind.INITIAL, Hint.Kind.FILL)) {
      if (release.hints.of(Hint.Kind.JAVA_TYPE).isEmpty()) {
        hints.add(fill);
      }
    }
    for (Hint hint : release.hints) {
      hints.add(hint);
    }
    return release.withHints(hints);
  }

  /**
   * Notes that the file has had the newer build's steps, and returns this build's up to {@code
   * version}.
   */
  private List<Step> noteSteps(Rollback rollback, History newer, int version) {
    FileRecord record = planner.record();
    record.steps.recognize(newer.current, rollback.newer, record);
    for (Step step : newer.current.steps) {
      if (step.to > record.version && step.to <= rollback.newer) {
        record.steps.noteRun(step);
      }
    }
    record.steps.recognize(build.current, goal.version, record);
    List<Step> steps = new ArrayList<>();
    for (Step step : build.current.steps) {
      if (step.to > record.version && step.to <= version && record.steps.hasRun(step)) {
        steps.add(step);
      }
    }
    return steps;
  }

  /** Returns the journals that have entries. */
  private Map<TableDef, Journal> writes(Rollback rollback) {
    Map<TableDef, Journal> writes = new LinkedHashMap<>();
    for (TableDef table : planner.schema().tables) {
      if (rollback.get(Rollback.Part.JOURNAL).contains(rollback.writesTo(table.name))) {
        Journal journal = new Journal(session, rollback.writesTo(table.name), table);
        if (!journal.isEmpty()) {
          journal.noteMissing();
          writes.put(table, journal);
        }
      }
    }
    return writes;
  }

  /** Deals with what the file lacks a record of, for a walk that has begun a release. */
  public void afterBeginning(ReleaseWalk walk) {
    FileRecord record = planner.record();
    if (record.version < Math.min(record.highest, planner.declaration().version)) {
      UnrecordedReturn.run(walk, build);
    }
  }

  /** Brings back the rows of an abandoned record, if the walk has just reached their version. */
  public void afterFinishing(ReleaseWalk walk) {
    for (BrokenRecord record : broken) {
      record.offerTo(walk);
    }
  }

  /** Has the writes from now on recorded for the latest downgrade. */
  public void record() {
    stopRecording();
    new Recording().start();
  }

  /** Leaves the file to the older build. */
  public void handOver() {
    stopRecording();
    HiddenRowids.reserve(newWalk(), open);
    List<SchemaObject> triggers = new Recording().triggers(LooseRules.loosen(newWalk()));
    Schema declared = planner.record().declared;
    triggers.addAll(0, declared.objects);
    planner.record().declared = new Schema(declared.tables, declared.indexes, triggers);
  }

  /** The journals of the latest downgrade, if there is one. */
  private final class Recording implements Settlement.Recorder {
    /** A kept table is written by foreign keys, and by a return from an even older build. */
    @Override
    public @Nullable Journal journalOf(TableDef table) {
      if (open.isEmpty() || !isOwn(table.name)) {
        return null;
      }
      Rollback rollback = open.get(0);
      return rollback.journal(
          session, rollback.writesTo(table.name), table, table.writableColumns());
    }

    @Override
    public void start() {
      triggers(Collections.emptyList());
    }

    /** Creates the journals' triggers and some {@code others}, and returns them all. */
    List<SchemaObject> triggers(List<SchemaObject> others) {
      List<SchemaObject> triggers = new ArrayList<>(others);
      for (TableDef table : planner.schema().tables) {
        Journal journal = journalOf(table);
        if (journal != null) {
          triggers.addAll(journal.triggers(planner.schema()));
        }
      }
      for (SchemaObject trigger : triggers) {
        session.execute(trigger.sql());
      }
      if (!open.isEmpty()) {
        open.get(0).write(session);
      }
      return triggers;
    }
  }
}
