package dev.coffer.androidxsqlite;

import static java.util.Objects.requireNonNull;

import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds SQLite's result code and message in the library's exceptions. Their class differs between
 * Android and the JVM, so only the text tells.
 */
final class AndroidxErrors {
  private static final Pattern FORM = Pattern.compile("(?s)Error code: (\\d+)(?:, message: (.*))?");

  private AndroidxErrors() {}

  /** Returns the exception to throw. One that is not SQLite's stays as it is. */
  static RuntimeException translate(RuntimeException failure, @Nullable File file) {
    Matcher parts = FORM.matcher(String.valueOf(failure.getMessage()));
    if (!parts.matches()) {
      return failure;
    }
    return SqlErrors.of(
        Integer.parseInt(requireNonNull(parts.group(1))),
        parts.group(2) == null ? parts.group() : parts.group(2),
        file,
        failure);
  }
}
