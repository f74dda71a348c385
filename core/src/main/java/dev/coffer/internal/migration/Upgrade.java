package dev.coffer.internal.migration;

import dev.coffer.internal.migration.check.ForeignKeyCheck;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.rollback.Rollbacks;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a file up through the build's releases to the goal, with the steps that it has not had. */
final class Upgrade {
  final ForeignKeyCheck foreignKeys;
  private final Migrator migrator;
  private final History build;
  private final Release goal;
  private final Planner planner;
  private final Rollbacks rollbacks;
  private final ReleaseWalk walk;
  private final int startVersion;
  private final int startHighest;

  /** The tables of other databases in the file, which nothing here may drop. */
  private final List<String> othersTables;

  /** Steps that an export lists, that never ran here, and that the build no longer has. */
  private final List<Step> lost = new ArrayList<>();

  Upgrade(
      Migrator migrator,
      Runner runner,
      Planner planner,
      Rollbacks rollbacks,
      List<String> othersTables) {
    this.migrator = migrator;
    this.build = migrator.build;
    this.goal = migrator.goal;
    this.planner = planner;
    this.rollbacks = rollbacks;
    this.othersTables = othersTables;
    this.startVersion = planner.record().version;
    this.startHighest = planner.record().highest;
    this.foreignKeys = new ForeignKeyCheck(runner, planner.schema());
    this.walk = new ReleaseWalk(foreignKeys, planner, false);
  }

  /** Returns the schema that the file then has. {@code left} is what its last build knew. */
  Schema run(@Nullable History left, boolean created) {
    if (rollbacks.areOpen()) {
      // The file is at the goal. An older build may have a step that the newer one lacked, as a fix
      // on a branch does, and what that does counts among its writes.
      rollbacks.record();
      if (!dueSteps(goal).isEmpty()) {
        planner.enter(goal);
        planner.drops.clear();
        complete(goal);
      }
    } else {
      rollbacks.afterFinishing(walk);
      walkUp(created ? Collections.singletonList(goal) : stops(), left);
    }
    planner.resume(walk.queue.finish());
    return planner.schema();
  }

  /** The export of the file's own version comes first, since a later build may have changed it. */
  private List<Release> stops() {
    boolean unnumbered = startVersion == 0 && planner.record().declared.tables.isEmpty();
    List<Release> stops = new ArrayList<>();
    for (Release release :
        build.from(
            unnumbered ? VersionGuess.closest(planner.schema(), build).version : startVersion)) {
      if (release.version < goal.version) {
        stops.add(release);
      }
    }
    stops.add(goal);
    return stops;
  }

  private void walkUp(List<Release> stops, @Nullable History left) {
    Release previous = null;
    for (Release stop : stops) {
      if (previous != null) {
        walk.begin(stop, new Succession(previous, stop));
      } else if (left != null && left.current.version == stop.version) {
        // The two may come from different histories, whose ids say nothing of each other.
        walk.begin(stop.withoutFormerNamesOf(left.current), null);
      } else {
        walk.begin(stop, null);
      }
      if (migrator.options.contains(Migrator.Option.ALWAYS_DROP)) {
        planner.drops.addAll(planner.namedAsDropped(stop));
      }
      for (Hint drop : new ArrayList<>(planner.drops)) {
        if (Names.contains(othersTables, drop.table)) {
          planner.drops.remove(drop);
        }
      }
      rollbacks.afterBeginning(walk);
      complete(stop);
      rollbacks.afterFinishing(walk);
      previous = stop;
    }
  }

  /** Runs the steps that are due, and then makes the release's schema. */
  private void complete(Release release) {
    List<Step> due = dueSteps(release);
    if (!due.isEmpty()) {
      walk.stage(build).run(due, startVersion);
    }
    for (Step step : due) {
      planner.record().steps.noteRun(step);
    }
    lost.addAll(StepLog.lostSteps(release, build.current, startHighest));
    walk.keepUnread(lost);
    walk.finish();
  }

  private List<Step> dueSteps(Release release) {
    Map<Step, Step> listed = Step.match(build.current.steps, release.steps, release.version);
    List<Step> due = new ArrayList<>();
    for (Step step : build.current.steps) {
      // A step that was added to a version which the file has passed runs with the first release
      // that had it.
      boolean itsTurn = step.to > startVersion || release.equals(goal) || listed.containsKey(step);
      if (step.to <= release.version && itsTurn && !planner.record().steps.hasRun(step)) {
        due.add(step);
      }
    }
    return due;
  }
}
