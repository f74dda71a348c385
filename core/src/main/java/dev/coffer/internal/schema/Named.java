package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a schema, found by name in any letter case. */
public abstract class Named {
  public final String name;

  Named(String name) {
    this.name = name;
  }

  public static <N extends Named> @Nullable N find(List<N> parts, String name) {
    for (N part : parts) {
      if (Names.same(part.name, name)) {
        return part;
      }
    }
    return null;
  }

  public static boolean isAmong(List<? extends Named> parts, String name) {
    return find(parts, name) != null;
  }

  public static List<String> names(List<? extends Named> parts) {
    List<String> names = new ArrayList<>();
    for (Named part : parts) {
      names.add(part.name);
    }
    return names;
  }
}
