package example;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Makes the same edits in three modules: with the plugin, without it, and one that is always built
 * clean.
 */
public class IncrementalTest {
  private static final List<String> MODULES = List.of("plugin", "plain", "fresh");
  private static final String GENERATED = "/build/generated/sources/annotationProcessor/java/main";
  private static final String DATES =
      """
      class Dates {
        @Converter static String text(Date date) { return "" + date.getTime(); }
        @Converter static Date date(String text) { return new Date(Long.parseLong(text)); }
      }""";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Project project;
  private Map<String, String> generated = Map.of();

  @Before
  public void start() throws IOException {
    project = new Project(folder.getRoot());
    String libraries =
        "dependencies { implementation 'dev.coffer:coffer-jdbc:0.3.0'; implementation 'org.jspecify:jspecify:1.0.1' }\n";
    String withPlugin = "plugins { id 'java'; id 'dev.coffer' version '0.3.0' }\n" + libraries;
    project
        .write(
            "settings.gradle",
            project.read("settings.gradle") + "include 'plugin', 'plain', 'fresh'")
        .write("plugin/build.gradle", withPlugin)
        .write("fresh/build.gradle", withPlugin)
        .write(
            "plain/build.gradle",
            "plugins { id 'java' }\n"
                + libraries
                + """
        dependencies { annotationProcessor 'dev.coffer:coffer-compiler:0.3.0' }
        compileJava.options.compilerArgs << "-Acoffer.schemas=$projectDir/schemas".toString()
        """);
    put(
        "Base",
        "class Base { long id; int rank = Limits.RANK; @org.jspecify.annotations.NonNull String owner = \"me\"; }");
    put("Limits", "class Limits { static final int RANK = 3; }");
    put("Place", "class Place { String city = \"Oslo\"; } class Size { int width = 7; }");
    put("Mood", "enum Mood { CALM }");
    put(
        "Locales",
        "class Locales { @Converter static String tag(Locale it) { return it.toLanguageTag(); } @Converter static Locale of(String tag) { return Locale.forLanguageTag(tag); } }");
    put(
        "Note",
        "@Table class Note extends Base { String title = \"new\"; @Embedded Place place; @Embedded Size size; Mood mood; Locale language; Date due; }");
    put(
        "Tag",
        "@Table record Tag(long id, @References(Note.class) long noteId, Ref<Note> note) {}");
    put("Line", "record Line(String title) {}");
    put(
        "Notes",
        "interface Notes extends Dao<Note, Long> { @Query(\"SELECT * FROM note WHERE due < :when\") List<Line> before(Date when); @Insert long add(Note draft); }");
    // The edits below change the schema under one version, and each must reach its export.
    put(
        "Db",
        "@SuppressWarnings({\"CofferChangedVersion\", \"CofferChangedType\", \"CofferNoWayDown\"}) @Database(version = 1, tables = {Note.class, Tag.class}) interface Db extends Store { Notes notes(); }");
    put("Unrelated", "class Unrelated { int one() { return 1; } }");
  }

  private static String source(String module, String name) {
    return module + "/src/main/java/app/" + name + ".java";
  }

  private void put(String name, String text) throws IOException {
    for (String module : MODULES) {
      project.write(
          source(module, name),
          "package app; import dev.coffer.*; import dev.coffer.annotation.*; import java.util.*;\n"
              + text);
    }
  }

  private void edit(String name, String from, String to) throws IOException {
    for (String module : MODULES) {
      project.edit(source(module, name), from, to);
    }
    compare(name + ": " + to, true);
  }

  private void compare(String edit, boolean changes) throws IOException {
    String log = project.builds("--info", ":fresh:clean", "compileJava");
    Map<String, String> clean = project.texts("fresh" + GENERATED);
    assertWithMessage("whether the output changes after " + edit)
        .that(!clean.equals(generated))
        .isEqualTo(changes);
    if (!generated.isEmpty()) {
      assertWithMessage(edit)
          .that(log.split("Full recompilation is required", -1).length - 1)
          .isAtMost(1);
    }
    generated = clean;
    for (String module : List.of("plugin", "plain")) {
      assertWithMessage(module + " after " + edit)
          .that(project.texts(module + GENERATED))
          .isEqualTo(clean);
      assertWithMessage(module + " after " + edit)
          .that(project.texts(module + "/schemas"))
          .isEqualTo(project.texts("fresh/schemas"));
    }
  }

  private List<Object> timesOfWriting() throws IOException {
    List<Object> times = new ArrayList<>();
    for (String name : generated.keySet()) {
      for (String module : List.of("plugin", "plain")) {
        times.add(
            Files.getLastModifiedTime(project.folder.resolve(module + GENERATED).resolve(name)));
      }
    }
    return times;
  }

  @Test
  public void eachEditGivesWhatACleanBuildDoes() throws IOException {
    compare("the start", true);
    List<Object> times = timesOfWriting();
    put("Unrelated", "class Unrelated { int two() { return 2; } }");
    compare("an unrelated edit", false);
    assertThat(timesOfWriting()).isEqualTo(times);

    edit("Note", "Date due;", "Date due; boolean done = true;");
    edit("Place", "Oslo", "Bergen");
    edit("Base", "long id;", "long id; long weight = 9;");
    edit("Limits", "3", "4");
    edit("Mood", "CALM", "CALM, GLAD");
    put("Dates", DATES);
    compare("a new converter", true);
    edit("Dates", "text(", "millis(");
    for (String module : MODULES) {
      Files.delete(project.folder.resolve(source(module, "Dates")));
    }
    compare("a removed converter", true);
    edit("Notes", "due <", "due <=");
    edit("Line", "String title", "String title, boolean done");
    edit("Db", "version = 1", "version = 2");
    edit(
        "Db",
        "Notes notes();",
        "Notes notes(); @Migration(to = 2) static void tidy(Sql sql) { sql.execute(\"UPDATE note SET rank = 1\"); }");
    edit("Db", "rank = 1", "rank = 2");
    edit("Locales", "tag(", "text(");

    for (String module : MODULES) {
      project.edit(
          module + "/schemas/Db/1.sql", "\"due\" INTEGER", "\"due\" INTEGER, \"old\" TEXT");
    }
    // Without the plugin, an export is no input.
    project.builds(":plain:clean", ":plain:compileJava");
    generated = Map.of();
    compare("a changed export", true);
    assertThat(generated.get("app/CofferDb.java")).contains("old");
  }
}
