package dev.coffer.internal.sql;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads SQLite's message about a table or column that does not exist. */
public final class UnknownName {
  private static final Pattern MESSAGE =
      Pattern.compile(
          "(?:no such (?:column|table): (?:[^ ,]*\\.)?|has no column named )([^ ,\\]]+)");

  private UnknownName() {}

  /** Returns the table or column that SQLite did not find, if that is why a statement failed. */
  public static @Nullable String in(RuntimeException failure) {
    Matcher name = MESSAGE.matcher(String.valueOf(failure.getMessage()));
    return name.find() ? name.group(1) : null;
  }
}
