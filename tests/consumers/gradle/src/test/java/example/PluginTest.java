package example;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PluginTest {
  private static final String MAIN = "src/main/java/example/Main.java";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Project fromTheManual() throws IOException {
    return new Project(folder.newFolder()).follow("Gradle on the JVM", ".*");
  }

  private static Project secondRelease(Project project) throws IOException {
    return project
        .edit(MAIN, "String title", "@Column(was = \"title\") String text")
        .edit(MAIN, "@Database(", "@Database(version = 2, ");
  }

  @Test
  public void theManualsProjectRunsThroughTwoReleases() throws IOException {
    Project project = fromTheManual();
    assertThat(project.builds("run")).contains("[Task[id=1, title=Try Coffer]]");
    String first = project.read("schemas/Todo/1.sql");
    assertThat(secondRelease(project).builds("run"))
        .contains("[Task[id=1, text=Try Coffer], Task[id=2,");
    assertThat(project.texts("schemas").keySet()).containsExactly("Todo/1.sql", "Todo/2.sql");
    assertThat(project.read("schemas/Todo/1.sql")).isEqualTo(first);
    project.builds("run");
    assertThat(project.builds("run"))
        .containsMatch("(?s)Reusing configuration cache.*compileJava UP-TO-DATE");
  }

  @Test
  public void aBuildFromTheCacheExportsTooInAnotherFolder() throws IOException {
    String cache = "\nbuildCache.local.directory = '" + folder.newFolder() + "'";
    List<String> outputs = new ArrayList<>();
    for (Project project : List.of(fromTheManual(), fromTheManual())) {
      outputs.add(
          project
              .write("settings.gradle", project.read("settings.gradle") + cache)
              .builds("--build-cache", "compileJava"));
      assertThat(project.read("schemas/Todo/1.sql")).contains("CREATE TABLE");
    }
    assertThat(outputs.get(1)).contains("compileJava FROM-CACHE");
  }

  @Test
  public void aChangedExportIsCheckedAndAFailedBuildLeavesIt() throws IOException {
    Project project = fromTheManual();
    Files.delete(project.folder.resolve("build.gradle"));
    project.write(
        "build.gradle.kts",
        """
        plugins { id("dev.coffer") version "0.3.0"; `java-library` }
        coffer { schemas = file("history"); strict = true }
        dependencies { api("dev.coffer:coffer-jdbc:0.3.0") }
        """);
    project.builds("compileJava");
    project.builds("compileJava");
    String changed =
        project
            .edit("history/Todo/1.sql", "\"title\" TEXT", "\"title\" TEXT, \"due\" TEXT")
            .read("history/Todo/1.sql");
    assertThat(project.fails("compileJava")).contains("error: [CofferChangedVersion]");
    assertThat(project.read("history/Todo/1.sql")).isEqualTo(changed);
  }

  @Test
  public void kotlinGoesThroughKaptAndStaysRightAfterEdits() throws IOException {
    Project project =
        new Project(folder.newFolder())
            .write(
                "build.gradle",
                """
        plugins {
          id 'application'
          id 'dev.coffer' version '0.3.0'
          id 'org.jetbrains.kotlin.jvm' version '2.4.10'
          id 'org.jetbrains.kotlin.kapt' version '2.4.10'
        }
        dependencies { ['jdbc', 'coroutines'].each { implementation "dev.coffer:coffer-$it:0.3.0" } }
        application.mainClass = 'example.MainKt'
        coffer { strict = false }
        """);
    String head =
        "package example\nimport dev.coffer.*\nimport dev.coffer.annotation.*\nimport kotlinx.coroutines.flow.*\n";
    project
        .write(
            "src/main/kotlin/Book.kt",
            head
                + "@Table data class Book(val id: Long, val title: String, val read: java.util.Date?)")
        .write(
            "src/main/kotlin/Shelf.kt",
            head
                + """
        interface Books {
          @Insert suspend fun add(book: Book): Long
          @Query("SELECT typeof(read) FROM book WHERE id = :id") fun stored(id: Long): Flow<String>
        }
        @Database(tables = [Book::class]) interface Shelf : Store { fun books(): Books }
        """)
        .write(
            "src/main/kotlin/Main.kt",
            head
                + """
        suspend fun main() = CofferShelf.open(dev.coffer.jdbc.JdbcDriver.inMemory()).use {
          println("stored as " + it.books().stored(it.books().add(Book(0, "Emma", java.util.Date()))).first())
        }
        """);
    assertThat(project.builds("run")).contains("stored as integer");
    assertThat(project.read("schemas/Shelf/1.sql")).contains("\"title\" TEXT NOT NULL");
    project.builds("run");
    project.write(
        "src/main/kotlin/Dates.kt",
        head
            + """
        object Dates {
          @JvmStatic @Converter fun text(date: java.util.Date) = "${date.time}"
          @JvmStatic @Converter fun date(text: String) = java.util.Date(text.toLong())
        }
        """);
    assertThat(project.builds("run")).contains("stored as text");
    Map<String, String> incremental = project.texts("build/generated/source/kapt/main");
    project.builds("clean", "kaptKotlin");
    assertThat(incremental).isEqualTo(project.texts("build/generated/source/kapt/main"));
  }
}
