package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.rules.TemporaryFolder;

/** The builds of one app, with one folder of exports between them. */
final class Releases {
  private static final Pattern LISTED = Pattern.compile("(?:record|class) ([A-Z])\\b");

  private final TemporaryFolder folder;
  private final Path exports;

  Releases(TemporaryFolder folder) {
    this.folder = folder;
    try {
      this.exports = folder.newFolder().toPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the source of the table {@code t}, with a key and these components. */
  static String t(String components) {
    return "@Table record T(long id, " + components + ") {} ";
  }

  /** Returns the source of a step to version 2. {@code attributes} go in its annotation. */
  static String step(String attributes, String... statements) {
    String annotation = "@Migration(to = 2" + (attributes.isEmpty() ? "" : ", ") + attributes + ")";
    return Stream.of(statements)
        .map(sql -> "sql.execute(\"" + sql + "\");")
        .collect(Collectors.joining(" ", annotation + " static void step(Sql sql) { ", " }"));
  }

  /** Returns the tags of the errors of a build, and those of its warnings after that word. */
  static List<String> tags(List<String> problems) {
    return problems.stream()
        .map(problem -> problem.replaceFirst("(?s)\\d+: \\[Coffer(\\w+)].*", "$1"))
        .toList();
  }

  /** Returns the problems of version 2 of a new app, whose version 1 has none. */
  static List<String> change(TemporaryFolder folder, String before, String after, String members) {
    return new Releases(folder).release(1, before, "").build(2, after, members).problems();
  }

  /** The database lists each class whose name is one letter, and has {@code members}. */
  Build build(int version, String classes, String members) {
    String tables =
        LISTED
            .matcher(classes)
            .results()
            .map(found -> found.group(1) + ".class")
            .collect(Collectors.joining(", "));
    String database =
        "\n@Database(version = %d, tables = {%s}) interface Db extends Store {\n%s}"
            .formatted(version, tables, members);
    return new Build(folder)
        .option("-Acoffer.schemas=" + exports)
        .app(
            (classes + database)
                .replaceAll("\\b(Instant|LocalDate|LocalDateTime|ZonedDateTime)\\b", "java.time.$1")
                .replace("BigDecimal", "java.math.BigDecimal"));
  }

  Releases release(int version, String classes, String members) {
    assertThat(build(version, classes, members).problems()).isEmpty();
    return this;
  }

  Path export(int version) {
    return exports.resolve("Db/" + version + ".sql");
  }

  String exported(int version) {
    try {
      return Files.readString(export(version));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
