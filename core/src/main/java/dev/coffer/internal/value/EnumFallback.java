package dev.coffer.internal.value;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the fallback constant of an enum stand for unknown names in queries, as it does in reads.
 */
public final class EnumFallback implements SortKey {
  public final String fallback;
  private final Set<String> names = new LinkedHashSet<>();

  public EnumFallback(String fallback, String[] otherNames) {
    this.fallback = fallback;
    names.add(fallback);
    Collections.addAll(names, otherNames);
  }

  /** Returns whether a stored value is a name that no constant has. */
  public boolean isUnknown(@Nullable Object stored) {
    return stored instanceof String && !names.contains(stored);
  }

  @Override
  public String sql(String spelling) {
    List<String> literals = new ArrayList<>();
    for (String name : names) {
      literals.add(Names.literal(name));
    }
    return String.format(
        "CASE WHEN \0 NOT IN (%s) THEN %s ELSE \0 END",
        Names.join(", ", literals), Names.literal(fallback));
  }
}
