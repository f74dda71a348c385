package dev.coffer.room.internal.upgrade;

import java.util.HashSet;
import java.util.Set;

/** When the app allows a destructive migration, and what that drops. Immutable. */
public final class Fallback {
  private final boolean always;
  private final boolean onDowngrade;
  private final Set<Integer> fromVersions;
  final boolean dropsAllTables;

  public Fallback(
      boolean always, boolean onDowngrade, Set<Integer> fromVersions, boolean dropsAllTables) {
    this.always = always;
    this.onDowngrade = onDowngrade;
    this.fromVersions = new HashSet<>(fromVersions);
    this.dropsAllTables = dropsAllTables;
  }

  void refuseOverlap(AppMigration migration) {
    if (fromVersions.contains(migration.startVersion)
        || fromVersions.contains(migration.endVersion)) {
      throw new IllegalArgumentException(
          "The migration from "
              + migration.startVersion
              + " to "
              + migration.endVersion
              + " has a version that fallbackToDestructiveMigrationFrom names too. Remove one of the two.");
    }
  }

  boolean isEverAllowed() {
    return always || onDowngrade || !fromVersions.isEmpty();
  }

  boolean isAllowed(int from, int to) {
    return always || (onDowngrade && from > to) || fromVersions.contains(from);
  }
}
