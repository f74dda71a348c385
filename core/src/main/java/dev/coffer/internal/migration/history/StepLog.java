package dev.coffer.internal.migration.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The steps that a file has had. */
public final class StepLog {
  /**
   * The log lists the steps up to this version. Any others up to the file's highest version ran
   * under a Coffer that kept no log, or came before the file.
   */
  int completeUpTo;

  final List<Step> done = new ArrayList<>();

  /**
   * Matches a build's steps up to version {@code upTo} with those in the log, so that a renamed or
   * edited step does not run again. The log has their present names and digests afterwards. A step
   * that ran under a Coffer without a log is added as done.
   */
  public void recognize(Release build, int upTo, FileRecord file) {
    List<Step> steps = new ArrayList<>();
    for (Step step : build.steps) {
      if (step.to <= upTo) {
        steps.add(step);
      }
    }
    Map<Step, Step> matches =
        Step.match(steps, done, build.version == file.version ? build.version : -1);
    for (Step step : steps) {
      Step logged = matches.get(step);
      if (logged != null) {
        done.set(done.indexOf(logged), step);

      } else if (step.to > completeUpTo && step.to <= file.highest) {
        done.add(step);
      }
    }
  }

  /** Returns the log for a database that takes over some tables, and maybe the steps on them. */
  StepLog without(List<Step> others) {
    StepLog part = new StepLog();
    part.completeUpTo = completeUpTo;
    part.done.addAll(done);
    part.done.removeAll(Step.match(others, done, -1).values());
    return part;
  }

  public boolean hasRun(Step step) {
    return done.contains(step);
  }

  /**
   * Returns those of an earlier release's steps that lead to a version above {@code afterVersion},
   * and that {@code build} no longer has.
   */
  public static List<Step> lostSteps(Release earlier, Release build, int afterVersion) {
    List<Step> lost = new ArrayList<>();
    Map<Step, Step> surviving = Step.match(earlier.steps, build.steps, -1);
    for (Step step : earlier.steps) {
      if (step.to > afterVersion && !surviving.containsKey(step)) {
        lost.add(step);
      }
    }
    return lost;
  }

  public void noteRun(Step step) {
    noteUndone(step);
    done.add(step);
  }

  public void noteUndone(Step step) {
    done.remove(step);
  }

  /** Notes that the file is at {@code goal}, and that the log has every step up to there. */
  public void complete(Release goal) {
    // Plain SQL does not say which steps its version has.
    if (!goal.handWritten) {
      completeUpTo = Math.max(completeUpTo, goal.version);
    }
  }
}
