package dev.coffer.internal.sql;

import dev.coffer.StatementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table or column that SQLite did not find. SQLite tells of it only in its message. */
public final class UnknownName {
  private static final Pattern MESSAGE =
      Pattern.compile(
          "(?:(no such table: )(?:[^ ,.]*\\.)?|no such column: (?:[^,\\n]*\\.)?|has no column named )"
              + "(.+)");

  public final String name;
  public final boolean isTable;

  private UnknownName(String name, boolean isTable) {
    this.name = name;
    this.isTable = isTable;
  }

  /** Reads SQLite's reason for refusing a statement. Returns null if it is about anything else. */
  public static @Nullable UnknownName of(String reason) {
    Matcher found = MESSAGE.matcher(reason);
    return found.find() ? new UnknownName(found.group(2), found.group(1) != null) : null;
  }

  /** Returns the name that SQLite did not find, if that is what caused a failure. */
  public static @Nullable String in(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null && !(failure instanceof StatementException)) {
      return in(cause);
    }
    UnknownName unknown = of(Reasons.of(failure));
    if (unknown == null) {
      return null;
    }
    // An exception of Android's own has additions after SQLite's words.
    return failure instanceof StatementException
        ? unknown.name
        : unknown.name.split(",|\\]| \\(", -1)[0];
  }
}
