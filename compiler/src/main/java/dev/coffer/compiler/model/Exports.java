package dev.coffer.compiler.model;

import dev.coffer.internal.migration.history.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The schemas of a database's versions, as earlier builds exported them. {@code enabled} is false
 * if the build names no folder for exports.
 */
public record Exports(
    boolean enabled, SortedMap<Integer, Release> versions, Map<Integer, SourceFacts> facts) {
  public SourceFacts factsOf(Release export) {
    return facts.getOrDefault(export.version, new SourceFacts());
  }

  /** Returns the versions below {@code current} and then that, each with its ids. */
  public List<Release> withIds(Release current) {
    List<Release> releases = new ArrayList<>(before(current.version));
    releases.add(current);
    return StableIds.of(releases);
  }

  /** Returns the versions below {@code current}, oldest first. */
  public List<Release> before(int current) {
    return List.copyOf(versions.headMap(current).values());
  }
}
