package dev.coffer.compiler.read;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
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
 * @param minSdk the level for a database that names none, or 0
 * @param sources the source folders of the module, where the build names them
 */
public record Options(
    @Nullable Path schemas,
    @Nullable Path staging,
    boolean strict,
    int minSdk,
    List<Path> sources) {
  private static final String SCHEMAS = "coffer.schemas";
  private static final String STAGING = "coffer.staging";
  private static final String STRICT = "coffer.strict";
  private static final String MIN_SDK = "coffer.minSdk";
  private static final String SOURCES = "coffer.sources";

  public static final Set<String> NAMES = Set.of(SCHEMAS, STAGING, STRICT, MIN_SDK, SOURCES);

  static Options of(ProcessingEnvironment environment) {
    Map<String, String> given = environment.getOptions();
    String level = Objects.toString(given.get(MIN_SDK), "0");
    if (!level.matches("[0-9]{1,9}")) {
      environment
          .getMessager()
          .printMessage(
              Diagnostic.Kind.ERROR,
              "-A" + MIN_SDK + " is " + level + ". Give an API level, such as 21.");
      level = "0";
    }
    return new Options(
        path(given.get(SCHEMAS)),
        path(given.get(STAGING)),
        given.containsKey(STRICT) && !"false".equals(given.get(STRICT)),
        Integer.parseInt(level),
        Stream.of(Objects.toString(given.get(SOURCES), "").split(File.pathSeparator, -1))
            .filter(name -> !name.isEmpty())
            .map(Path::of)
            .toList());
  }

  private static @Nullable Path path(@Nullable String name) {
    return name == null ? null : Path.of(name);
  }
}
