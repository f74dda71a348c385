package dev.coffer.room.internal.upgrade;

import dev.coffer.spi.support.Boxes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Picks the app's migrations that lead from one version to another. Like Room, it prefers the
 * longest step.
 */
final class MigrationPaths {
  private final NavigableMap<Integer, NavigableMap<Integer, AppMigration>> byStart =
      new TreeMap<>();

  /** Adds a migration. It replaces any that was added for the same two versions. */
  void add(AppMigration migration) {
    NavigableMap<Integer, AppMigration> byEnd = byStart.get(migration.startVersion);
    if (byEnd == null) {
      byEnd = new TreeMap<>();
      byStart.put(migration.startVersion, byEnd);
    }
    byEnd.put(migration.endVersion, migration);
  }

  /** Returns whether the app's migrations lead all the way, without a gap. */
  boolean isComplete(int from, int to) {
    return leadsTo(from, to, new HashSet<Integer>());
  }

  private boolean leadsTo(int from, int to, Set<Integer> tried) {
    if (from == to) {
      return true;
    }
    if (tried.add(from)) {
      for (AppMigration step : steps(from, to)) {
        if (leadsTo(step.endVersion, to, tried)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the migrations from a version that go towards the goal and not beyond it, longest
   * first.
   */
  private Collection<AppMigration> steps(int from, int to) {
    NavigableMap<Integer, AppMigration> byEnd = byStart.get(from);
    return byEnd == null
        ? Collections.<AppMigration>emptyList()
        : (from < to
                ? byEnd.subMap(from, false, to, true).descendingMap()
                : byEnd.subMap(to, true, from, false))
            .values();
  }

  /**
   * Returns the migration to run on a file of version {@code from}: the longest after which no gap
   * is left, or else the longest. Returns null if the app has none.
   */
  @Nullable AppMigration next(int from, int to) {
    for (AppMigration step : steps(from, to)) {
      if (isComplete(step.endVersion, to)) {
        return step;
      }
    }
    return Boxes.only(new ArrayList<>(steps(from, to)));
  }

  /**
   * Returns the next version on the way at which one of the app's migrations starts, or {@code to}
   * if there is none.
   */
  int endOfGap(int from, int to) {
    for (int start :
        (from < to
                ? byStart.subMap(from, false, to, false)
                : byStart.subMap(to, false, from, false).descendingMap())
            .keySet()) {
      if (!steps(start, to).isEmpty()) {
        return start;
      }
    }
    return to;
  }
}
