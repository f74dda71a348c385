package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.session.Session;
import java.util.List;

/**
 * Gives the copy of a prepackaged file its version. A file made on a desktop has version 0, so that
 * every step would run on values which may need none.
 */
public final class Prepackaged {
  private Prepackaged() {}

  /** {@code stated} is the version that the program names, or 0. */
  public static void stamp(Session copy, History history, int stated) {
    int own = RecordTables.userVersion(copy);
    boolean recorded = RecordTables.exists(copy);
    if (stated != 0 && own != 0 && own != stated) {
      throw new MigrationException(
          String.format(
              "createFrom names version %s, but the prepackaged database has user_version %s.",
              stated, own),
          "Correct one of the two.",
          MigrationException.Kind.OTHER);
    }
    if (recorded || (own != 0 && stated == 0)) {
      return;
    }
    List<Release> fitting = VersionGuess.fitting(copy.schema(), history);
    int version = stated != 0 ? stated : guess(fitting, history);
    FileRecord record = new FileRecord("", version);
    for (Release release : fitting) {
      // The file has that version's names, so a swap of two of them must not be made again.
      if (release.version == version) {
        record.aliases = Planner.of(release).record().aliases;
      }
    }
    if (version != 0) {
      RecordTables.write(copy, record, "");
    }
  }

  /** Returns the lowest version that the file may have, unless that leaves a step in doubt. */
  private static int guess(List<Release> fitting, History history) {
    // A version before the first export may have had the same tables.
    boolean sure =
        !fitting.isEmpty()
            && (fitting.get(0).version == 1 || !fitting.get(0).equals(history.all().get(0)));
    int lowest = sure ? fitting.get(0).version : 0;
    int highest =
        fitting.isEmpty() ? history.current.version : fitting.get(fitting.size() - 1).version;
    for (Step step : history.current.steps) {
      if (step.to > lowest && step.to <= highest) {
        throw new MigrationException(
            "The prepackaged database has no version, and its tables do not tell whether it needs the step "
                + step.name
                + ".",
            "Name the version with createFrom(source, version).",
            MigrationException.Kind.STEP);
      }
    }
    return lowest;
  }
}
