package dev.coffer.tests.releases;

import static java.util.stream.Collectors.joining;

import dev.coffer.internal.migration.history.Release;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An app whose releases are each compiled alone and in order, with one folder of exported schemas
 * between them.
 */
final class App {
  private static final String IMPORTS =
      "import dev.coffer.*; import dev.coffer.annotation.*; import java.math.*; import java.time.*; import java.util.*;\n";

  /** Lets a test use a build without sharing its Coffer. */
  private static final String PROBE =
      """
      public static StoreBuilder<Db> builder(dev.coffer.spi.Driver driver) { return CofferDb.builder(driver); }
      static Db open(Object file, boolean android) { return builder(file instanceof java.io.File plain ? android ? dev.coffer.android.AndroidDriver.file(plain) : dev.coffer.jdbc.JdbcDriver.file(plain) : (dev.coffer.spi.Driver) file).allowMainThreadQueries().open(); }
      public static void insert(Object file, boolean android, Object row) { try (Db db = open(file, android)) { add(db, row.getClass(), row); } }
      static <E> void add(Db db, Class<E> type, Object row) { db.dao(type).insert(type.cast(row)); }
      public static List<?> search(Object file, boolean android, Class<?> type, String text) {
        try (Db db = open(file, android)) { return db.dao(type).all().search(text).list().stream().map(Search.Match::snippet).toList(); }
      }
      public static List<?> list(Object file, boolean android, Class<?> type) { try (Db db = open(file, android)) { return db.dao(type).all().list(); } }
      """;

  private final boolean exports;

  /** The folder of the last release, which holds the exports so far. */
  private Path last;

  private int count;

  App(boolean exports) {
    this.exports = exports;
  }

  /**
   * Returns the source of the table {@code t}, as a record {@code T} with a key and these
   * components.
   */
  static String t(String components) {
    return "@Table(\"t\") record T(@Id long id, " + components + ") {}\n";
  }

  /** Like {@link #t}, for a table that drops a column. */
  static String dropping(String column, String components) {
    return t(components).replace("(\"t\")", "(value = \"t\", dropped = \"" + column + "\")");
  }

  /** Returns the source of a database of the table {@code T} with these steps. */
  static String db(int version, String... steps) {
    return db(version, List.of("T"), steps);
  }

  static String db(int version, List<String> tables, String... steps) {
    return "@Database(version = "
        + version
        + ", tables = {"
        + String.join(".class, ", tables)
        + ".class}) interface Db extends Store {\n"
        + String.join("\n", steps)
        + "}\n";
  }

  /**
   * Returns the source of a step that runs one statement. {@code attributes} go in its annotation.
   */
  static String step(String name, String attributes, String... statements) {
    return Stream.of(statements)
        .map(sql -> "sql.execute(\"" + sql.replace("\"", "\\\"") + "\");")
        .collect(
            joining(
                " ", "@Migration(" + attributes + ") static void " + name + "(Sql sql) { ", " }"));
  }

  /**
   * Builds the next release. Without a database among its sources, it has the table {@code T} and
   * its number as the version.
   */
  Build release(String... sources) {
    return release(Toolchain.CURRENT, sources);
  }

  Build release(Toolchain coffer, String... sources) {
    String members = String.join("\n", sources);
    String name = "release" + ++count;
    String text =
        "package "
            + name
            + "; "
            + IMPORTS
            + "public interface Main {\n"
            + members
            + (members.contains("@Database") ? "" : db(count))
            + PROBE
            + "}";
    Path before = last;
    last =
        Toolchain.once(
            Toolchain.BUILT.resolve(Release.digest(coffer.identity() + exports + before + text)),
            folder -> compile(coffer, text, before, folder));
    return new Build(name, last, coffer);
  }

  private void compile(Toolchain coffer, String text, Path before, Path folder) throws IOException {
    Path schemas = Files.createDirectories(folder.resolve("schemas/Db"));
    for (File export :
        before == null ? new File[0] : before.resolve("schemas/Db").toFile().listFiles()) {
      Files.copy(export.toPath(), schemas.resolve(export.getName()));
    }
    Path source = Files.writeString(folder.resolve("Main.java"), text);
    // These apps make risky changes on purpose, to show what then happens to a file.
    List<String> options = new ArrayList<>(List.of("-Acoffer.strict=false"));
    if (exports) {
      options.add("-Acoffer.schemas=" + schemas.getParent());
    }
    Files.write(
        folder.resolve("warnings"), coffer.compile(source, options, folder.resolve("classes")));
  }
}
