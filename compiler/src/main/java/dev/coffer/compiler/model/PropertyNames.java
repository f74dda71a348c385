package dev.coffer.compiler.model;

import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Names the constants of one mapping class after the fields that they stand for. */
public final class PropertyNames {
  private final Set<String> taken = new HashSet<>(Set.of("TABLE"));

  /**
   * Returns the constant's name for a field, with underscores added if that name is taken. {@code
   * path} leads through any embedded objects: {@code home.zipCode} gives {@code HOME_ZIP_CODE}.
   */
  public String of(String path) {
    String constant =
        Arrays.stream(path.split("\\.", -1))
            .map(Names::columnOf)
            .collect(Collectors.joining("_"))
            .toUpperCase(Locale.ROOT);
    while (!taken.add(constant)) {
      constant += "_";
    }
    return constant;
  }
}
