package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.MigrationException.Kind;
import dev.coffer.internal.migration.apply.Action;
import dev.coffer.internal.migration.apply.ChangeQueue;
import dev.coffer.internal.migration.apply.CopiedValues;
import dev.coffer.internal.migration.apply.DeleteFollower;
import dev.coffer.internal.migration.apply.KeyFollower;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.TodaysNames;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.UnknownName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the steps that are due at one release, under the names that they use. */
final class StepRun {
  private final Session session;
  private final ChangeQueue queue;
  private final Planner planner;

  /** Every release that the steps' build knew. */
  private final List<Release> releases;

  StepRun(Session session, ChangeQueue queue, Planner planner, List<Release> releases) {
    this.session = session;
    this.queue = queue;
    this.planner = planner;
    this.releases = releases;
  }

  /** Returns a step that runs the statements which undo {@code step}. */
  static Step undoing(Step step, Session session) {
    Step undo = new Step(step.to, step.undoName());
    undo.code =
        gate -> {
          for (String sql : step.down) {
            session.execute(gate.admit(sql));
          }
        };
    return undo;
  }

  /**
   * Runs the {@code due} steps, and returns those that ran. The planner must be at the step schema.
   * {@code later} are the releases after {@code release}, whose renames give the names that the
   * steps use. A step to a version up to {@code lateUpTo} is late: the file had already reached
   * that version without it, and may have dropped what it uses.
   */
  List<Step> run(
      List<Step> due, MissedValues missed, Release release, List<Release> later, int lateUpTo) {
    Renaming names = TodaysNames.of(planner, later);
    Renaming back = names.undone(planner.schema);
    queue.add(SchemaChange.renaming(planner.schema, names));
    Schema actual = queue.catchUp();
    StepGate gate = new StepGate(actual, releases, planner.record);
    List<Step> steps = new ArrayList<>(due);
    if (missed.mayExist()) {
      steps.add(0, missed.asStep(session, actual, names));
    }
    List<Step> ran = new ArrayList<>();
    KeyFollower children =
        new KeyFollower(session, planner.beforeWidening, planner.record.columns, release, names);
    queue.foreignKeys.beforeWrites(actual);
    children.watch();
    // On the way down the children stay, since the step may bring their parent back on return.
    boolean up = steps.get(steps.size() - 1).isOwn;
    DeleteFollower deletes =
        up ? new DeleteFollower(session, names.apply(release.schema), actual) : null;
    for (Step step : steps) {
      queue.actions.add(new Action("Run " + step.name));
      boolean late = step.to <= lateUpTo;
      boolean hasRun = planner.record.steps.hasRun(step);
      boolean wasUndone =
          !hasRun && !late && !step.down.isEmpty() && step.to <= planner.record.highest;
      Runnable code =
          () -> {
            if (up && (hasRun || wasUndone)) {
              UntouchedRows untouched =
                  new UntouchedRows(session, gate, step, wasUndone, actual, releases);
              untouched.find(release, names);
              step.code.accept(untouched);
              untouched.finish();
            } else {
              step.code.accept(gate);
            }
          };
      if (run(step, code, late)) {
        ran.add(step);
      }
    }
    children.follow(gate::mayHaveWritten);
    if (deletes != null) {
      deletes.follow();
      CopiedValues.convert(
          session, session.schema(), names, planner.record.columns, release, gate::mayHaveWritten);
    }
    SchemaChange home = SchemaChange.renaming(queue.reread(), back);
    queue.add(home);
    planner.schema = home.to;

    for (TableDef table : planner.schema.tables) {
      for (ColumnDef column : table.columns) {
        if (gate.mayHaveWritten(names.table(table.name), names.column(table.name, column.name))) {
          planner.markUnchecked(table.name, column.name);
        }
      }
    }
    return ran;
  }

  /**
   * Returns false if a late step is about something that this file has dropped, and so has nothing
   * to do.
   */
  private boolean run(Step step, Runnable code, boolean late) {
    try {
      if (late) {
        session.atomically(
            inner -> {
              code.run();
              return true;
            });
      } else {
        code.run();
      }
      return true;
    } catch (RuntimeException e) {
      if (late && isDropped(UnknownName.in(e))) {
        return false;
      }
      String problem = "The step " + step.name + " failed: " + e.getMessage();
      throw new MigrationException(
          Reasons.asSentence(problem), "", Kind.STEP, step.name, Collections.emptyList(), 0, e);
    }
  }

  private boolean isDropped(@Nullable String name) {
    for (Release release : releases) {
      if (name != null && release.namesAsDropped(name)) {
        return true;
      }
    }
    return false;
  }
}
