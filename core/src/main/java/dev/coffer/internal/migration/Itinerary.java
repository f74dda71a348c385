package dev.coffer.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The releases through which a file is taken, in order.
 *
 * <p>On the way up they come from the build's exported schemas. On the way down the build knows
 * nothing of them, and they come from the history that the newer build has left in the file.
 */
final class Itinerary {
  final List<Release> stops = new ArrayList<>();

  /**
   * On the way down, what the file's last build knew. Null on the way up, or if it left no history.
   */
  final @Nullable History newer;

  /** The release that the file is at, if it has recorded that. */
  final @Nullable Release start;

  private final History build;

  /** With {@code direct} set, the only stop is the goal. */
  Itinerary(Schema actual, FileRecord record, History build, Release goal, boolean direct) {
    this.build = build;
    History left = record.history.isEmpty() ? null : History.parse(record.history);
    this.start =
        left != null && left.current.version == record.version && !record.handWritten
            ? left.current
            : null;
    this.newer = start != null && record.version > goal.version ? left : null;
    if (!direct && newer != null) {
      for (Release release : newer.from(goal.version + 1)) {
        if (release.version < record.version) {
          stops.add(0, release);
        }
      }
    } else if (!direct) {
      // The export of the file's own version comes first: a later build may have changed that
      // version.
      boolean unnumbered = record.version == 0 && record.declared.tables.isEmpty();
      for (Release release :
          build.from(unnumbered ? VersionGuess.closest(actual, build).version : record.version)) {
        if (release.version < goal.version) {
          stops.add(release);
        }
      }
    }
    stops.add(goal);
  }

  /** Returns whether it is known that no release lies between two stops. */
  boolean areAdjacent(Release left, Release next) {
    List<Release> known =
        (newer == null ? build : newer).from(Math.min(left.version, next.version));
    return left.version == next.version
        || (known.size() > 1
            && known.get(0).version == Math.min(left.version, next.version)
            && known.get(1).version == Math.max(left.version, next.version));
  }

  /**
   * Returns the releases after {@code stop}, oldest first. The last is that of the build which has
   * the steps, so its names are the ones that their SQL uses.
   */
  List<Release> after(Release stop, boolean down) {
    return (down ? requireNonNull(newer) : build).from(stop.version + 1);
  }
}
