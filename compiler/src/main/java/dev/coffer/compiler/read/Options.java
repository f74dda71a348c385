package dev.coffer.compiler.read;

import dev.coffer.annotation.Sqlite;
import dev.coffer.compiler.model.SqlTarget;
import dev.coffer.compiler.report.Strictness;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * The processor's {@code -A} options.
 *
 * @param schemas where exported schemas are read, or null if they are not exported
 * @param staging where the current schema is written, if that is not {@code schemas} itself
 * @param strictness which risks and warnings are errors
 * @param target the SQLite to check against, unless {@code @Database} names one
 * @param sources the module's source folders, or none if the build does not name them
 * @param hasJavaTime false if the build's own API level lacks java.time, and it does not desugar
 */
public record Options(
    @Nullable Path schemas,
    @Nullable Path staging,
    Strictness strictness,
    SqlTarget target,
    List<Path> sources,
    boolean hasJavaTime) {
  private static final String SCHEMAS = "coffer.schemas";
  private static final String STAGING = "coffer.staging";
  private static final String STRICT = "coffer.strict";
  private static final String MIN_SDK = "coffer.minSdk";
  private static final String SQLITE = "coffer.sqlite";
  private static final String SOURCES = "coffer.sources";
  private static final String DESUGARED = "coffer.desugared";
  private static final int API_OF_JAVA_TIME = 26;

  public static final Set<String> NAMES =
      Set.of(SCHEMAS, STAGING, STRICT, MIN_SDK, SQLITE, SOURCES, DESUGARED);

  static Options of(ProcessingEnvironment environment) {
    Map<String, String> given = environment.getOptions();
    int minSdk =
        Integer.parseInt(
            checked(environment, MIN_SDK, "0", "[0-9]{1,9}", "an API level, such as 21"));
    return new Options(
        path(given.get(SCHEMAS)),
        path(given.get(STAGING)),
        strictness(given),
        new SqlTarget(
            minSdk,
            Sqlite.valueOf(
                checked(
                        environment,
                        SQLITE,
                        "platform",
                        "(?i)platform|bundled|sqlcipher",
                        "platform, bundled or sqlcipher")
                    .toUpperCase(Locale.ROOT)),
            List.of(),
            List.of()),
        Stream.of(Objects.toString(given.get(SOURCES), "").split(File.pathSeparator, -1))
            .filter(name -> !name.isEmpty())
            .map(Path::of)
            .toList(),
        minSdk == 0
            || minSdk >= API_OF_JAVA_TIME
            || checked(environment, DESUGARED, "false", "true|false", "true or false")
                .equals("true"));
  }

  private static Strictness strictness(Map<String, String> given) {
    if (!given.containsKey(STRICT)) {
      return Strictness.DEFAULT;
    }
    return "false".equals(given.get(STRICT)) ? Strictness.LENIENT : Strictness.STRICT;
  }

  /**
   * Returns an option's value, or {@code otherwise} if it is not given. A value that does not match
   * the regular expression {@code form} is reported, and replaced by {@code otherwise}.
   */
  private static String checked(
      ProcessingEnvironment environment,
      String name,
      String otherwise,
      String form,
      String wanted) {
    String value = Objects.toString(environment.getOptions().get(name), otherwise);
    if (value.matches(form)) {
      return value;
    }
    environment
        .getMessager()
        .printMessage(
            Diagnostic.Kind.ERROR, "-A" + name + " is " + value + ". Give " + wanted + ".");
    return otherwise;
  }

  private static @Nullable Path path(@Nullable String name) {
    return name == null ? null : Path.of(name);
  }
}
