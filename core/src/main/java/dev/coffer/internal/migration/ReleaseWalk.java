package dev.coffer.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.apply.Action;
import dev.coffer.internal.migration.apply.ActionContext;
import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.apply.LateMerge;
import dev.coffer.internal.migration.apply.ReturningRows;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.migration.plan.LateRename;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.TodaysNames;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Takes a file through the releases of an {@link Itinerary}. At each it does what that release
 * would have done, which is why skipping releases gives what taking each one gives.
 */
final class ReleaseWalk {
  private final ActionContext context;
  private final ChangeQueue queue;
  private final Planner planner;
  private final Itinerary itinerary;
  private final History build;
  private final StepLog log;
  private final UnreadData unread;
  private final NullStandIns standIns;
  private final int startVersion;
  private final int startHighest;

  /** Steps that an export lists, that never ran here, and that the build no longer has. */
  private final List<Step> lost = new ArrayList<>();

  /** The steps that have had their turn in this migration. */
  private final List<Step> tried = new ArrayList<>();

  /**
   * The schemas of the versions that a direct jump passes over, for the steps that were written for
   * them.
   */
  List<Release> skipped = new ArrayList<>();

  /** The tables of other databases in the file, which nothing here may drop. */
  List<String> othersTables = new ArrayList<>();

  ReleaseWalk(
      ActionContext context,
      ChangeQueue queue,
      Planner planner,
      Itinerary itinerary,
      History build) {
    this.context = context;
    this.queue = queue;
    this.planner = planner;
    this.itinerary = itinerary;
    this.build = build;
    this.log = planner.record.steps;
    this.unread = new UnreadData(context, queue, planner);
    this.standIns = new NullStandIns(context.session, queue, planner);
    this.startVersion = planner.record.version;
    this.startHighest = planner.record.highest;
  }

  void run() {
    Release goal = itinerary.stops.get(itinerary.stops.size() - 1);
    Release left = itinerary.start;
    if (left != null) {
      planner.startFrom(left);
    }
    for (Release stop : itinerary.stops) {
      boolean down = stop.version < planner.record.version;
      if (down && left != null) {
        parkNamesUsedAgain(left);
      }
      queue.add(planner.begin(stop, left != null && itinerary.areAdjacent(left, stop)));
      if (down) {
        goDown(stop);
      } else {
        goUp(stop, stop.equals(goal));
      }
      left = stop;
    }
    // An older build may have a step that the newer one lacked, as a fix on a branch does.
    if (!dueSteps(goal, true).isEmpty()) {
      queue.add(planner.begin(goal, true));
      goUp(goal, true);
    }
  }

  /**
   * Upgrades to one release: runs the steps that are due, saves from a drop what a step has yet to
   * read, and then makes the release's schema.
   */
  private void goUp(Release release, boolean last) {
    for (Hint drop : new ArrayList<>(planner.drops)) {
      if (Names.contains(othersTables, drop.table)) {
        planner.drops.remove(drop);
      }
    }
    List<Step> due = dueSteps(release, last);
    tried.addAll(due);
    unread.offerTo(due);
    List<Step> notRerun = new ArrayList<>();
    for (Step step : build.current.steps) {
      if (step.to > planner.record.version
          && step.to <= release.version
          && !due.contains(step)
          && log.hasMissedRows(step)) {
        notRerun.add(step);
      }
    }
    List<Step> ran = workOnRows(release, due, notRerun, false);
    for (Step step : due) {
      // A step that had nothing to work on has not seen the rows that it missed before.
      if (ran.contains(step) || !log.hasRun(step)) {
        log.noteRun(step);
      }
    }
    lost.addAll(StepLog.lostSteps(release, build.current, startHighest));
    List<Step> withMissedRows = new ArrayList<>(lost);
    for (Step step : build.current.steps) {
      if (log.hasMissedRows(step)) {
        withMissedRows.add(step);
      }
    }
    unread.keepFrom(withMissedRows, release.version);
    queue.add(planner.finish());
  }

  private List<Step> dueSteps(Release release, boolean last) {
    Map<Step, Step> listed = Step.match(build.current.steps, release.steps, release.version);
    List<Step> due = new ArrayList<>();
    for (Step step : build.current.steps) {
      // A step that was added to a version which the file has passed runs with the first release
      // that had it.
      boolean itsTurn = step.to > startVersion || last || listed.containsKey(step);
      if (step.to <= release.version && itsTurn && log.isDue(step) && !tried.contains(step)) {
        due.add(step);
      }
    }
    return due;
  }

  /**
   * On the way down past a release that dropped a name, parks what a later release has declared
   * under that name. Earlier builds would take it for the dropped one.
   */
  private void parkNamesUsedAgain(Release left) {
    for (Hint name : planner.namesUsedAgain(left)) {
      String parked =
          planner.parkingName(
              name.table, name.column, name.column.isEmpty() ? name.table : name.column);
      queue.add(planner.park(name.table, name.column, parked, Alias.LATER));
    }
  }

  /**
   * Downgrades to one release: runs the {@code down} statements of the later steps, replaces the
   * NULLs that its classes cannot read, and then makes its schema.
   */
  private void goDown(Release release) {
    List<Step> undoing = new ArrayList<>();
    for (Step step :
        itinerary.newer == null ? Collections.<Step>emptyList() : itinerary.newer.current.steps) {
      if (step.to > release.version && !step.down.isEmpty() && log.hasRun(step)) {
        undoing.add(0, StepRun.undoing(step, context.session));
        log.noteUndone(step);
      }
    }
    workOnRows(release, undoing, Collections.emptyList(), true);
    standIns.put(release);
    queue.add(planner.finish());
  }

  /**
   * Does all that needs the columns of both versions at once. {@code notRerun} are the steps of
   * this release that do not run again. Returns the steps that ran.
   */
  private List<Step> workOnRows(
      Release release, List<Step> steps, List<Step> notRerun, boolean down) {
    List<Release> later =
        steps.isEmpty() && notRerun.isEmpty()
            ? Collections.<Release>emptyList()
            : itinerary.after(release, down);
    Renaming names = notRerun.isEmpty() ? new Renaming() : TodaysNames.of(planner, later);
    MissedValues missed = new MissedValues(notRerun, planner.schema, names, release);
    boolean runsSteps = !steps.isEmpty() || missed.mayExist();
    boolean mends =
        ReturningRows.areExpected(planner, release)
            || !planner.lateRenames.isEmpty()
            || !standIns.dueBack(release).isEmpty();
    if (!runsSteps && !mends) {
      return steps;
    }
    queue.add(planner.widenForSteps(steps, skippedSchemas(steps, release), later));
    if (mends) {
      mendRows(release);
    }
    return !runsSteps
        ? steps
        : new StepRun(
                context.session,
                queue,
                planner,
                (down ? requireNonNull(itinerary.newer) : build).all())
            .run(steps, missed, release, later, down ? 0 : startVersion);
  }

  /**
   * Repairs what skipped releases and rollbacks have left in the rows: merges late renames, puts
   * NULLs back, and deals with kept rows that have lost their parents.
   */
  private void mendRows(Release release) {
    Schema actual = queue.catchUp();
    LateMerge merge = new LateMerge(context, planner, release);
    for (LateRename rename : merge.parentsFirst()) {
      String place = rename.table + (rename.column.isEmpty() ? "" : "." + rename.column);
      queue.actions.add(new Action("Merge " + rename.source + " into " + place));
      queue.foreignKeys.beforeWrites(actual);
      merge.run(rename);
    }
    for (List<String> column : standIns.dueBack(release)) {
      standIns.takeBack(column.get(0), column.get(1));
    }
    if (ReturningRows.areExpected(planner, release)) {
      queue.actions.add(new Action("Set aside kept rows whose parent was deleted"));
      ReturningRows.settle(context, planner, release);
    }
    planner.schema = queue.reread();
  }

  private List<Schema> skippedSchemas(List<Step> steps, Release goal) {
    List<Schema> schemas = new ArrayList<>();
    for (Release release : skipped) {
      boolean needed = false;
      for (Step step : steps) {
        needed |=
            step.to > startVersion
                && (step.to == release.version || step.to == release.version + 1);
      }
      if (needed) {
        schemas.add(Planner.of(release).begin(goal, false).to);
      }
    }
    return schemas;
  }
}
