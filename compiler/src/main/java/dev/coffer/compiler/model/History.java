package dev.coffer.compiler.model;

import dev.coffer.internal.migration.Goal;
import java.util.SortedMap;

/** The schemas of a database's versions, as earlier builds exported them. */
public record History(SortedMap<Integer, Goal> versions) {
  /** Returns the versions below {@code current}. */
  public SortedMap<Integer, Goal> before(int current) {
    return versions.headMap(current);
  }
}
