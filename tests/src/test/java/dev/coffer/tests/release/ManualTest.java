package dev.coffer.tests.release;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import android.content.Context;
import dev.coffer.internal.sql.Names;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;
import org.robolectric.RuntimeEnvironment;

/**
 * Compiles and runs the Java examples of the README and the docs. A page's declarations are its
 * own; those of the first page serve the others too.
 */
public class ManualTest extends Behaviour {
  private static final Path ROOT = Path.of(System.getProperty("coffer.root"));

  /** The types whose Javadoc has an example. Together those count as one more page. */
  private static final List<String> DOCUMENTED =
      List.of(
          "Store",
          "StoreBuilder",
          "Dao",
          "Selection",
          "Live",
          "Call",
          "Ref",
          "Many",
          "annotation/Table",
          "annotation/Database",
          "annotation/Query",
          "annotation/Migration",
          "annotation/Converter");

  private Path javadocPage() throws IOException {
    StringBuilder page =
        new StringBuilder(
            "```java\nimport dev.coffer.*;\nimport dev.coffer.annotation.*;\nimport dev.coffer.jdbc.*;\nimport java.util.*;\nimport java.util.concurrent.TimeUnit;\n```\n");
    for (String type : DOCUMENTED) {
      String source =
          Files.readString(ROOT.resolve("core/src/main/java/dev/coffer/" + type + ".java"));
      java.util.regex.Matcher example =
          Pattern.compile("(?s)<pre>\\{@code\n(.*?) \\* }</pre>").matcher(source);
      assertWithMessage(type).that(example.find()).isTrue();
      page.append("```java\n")
          .append(example.group(1).replaceAll("(?m)^ \\* ?", ""))
          .append("```\n");
    }
    return Files.writeString(file("javadoc.md").toPath(), page);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static String packageOf(Path page) {
    return Names.fold(page.getFileName().toString().replaceAll("\\.md$|-", ""));
  }

  /** A block's statements start at its first paragraph that is no declaration. */
  private static String source(Path page) throws IOException {
    StringBuilder declarations = new StringBuilder();
    StringBuilder statements = new StringBuilder();
    StringBuilder imports = new StringBuilder("import entities.*; import entities.Example.*;\n");
    for (String whole : blocks(page, "java")) {
      whole.lines().filter(line -> line.startsWith("import ")).forEach(imports::append);
      String block = whole.replaceFirst("\\A(import .*\n)+\n?", "");
      String[] parts =
          block.split(
              "(?m)(\\A|\n\n)(?![@ }]|(public |abstract |final )*(class|interface|record|enum) )",
              2);
      boolean onlyStatements =
          !block.matches("(?s)(@|(public |abstract |final )*(class|interface|record|enum) ).*");
      declarations.append(onlyStatements ? "" : parts[0] + "\n");
      statements
          .append("{\n")
          .append(onlyStatements ? block : parts.length > 1 ? parts[1] : "")
          .append("}\n");
    }
    return "package "
        + packageOf(page)
        + "; "
        + imports
        + "public interface Example {\n"
        + declarations
        + "static void run(java.io.File folder, java.io.File file, android.content.Context context) throws Exception {\n"
        + "try (entities.Example.Notebook db = entities.CofferNotebook.open(dev.coffer.jdbc.JdbcDriver.file(new java.io.File(folder, \"notebook.db\")))) {\n"
        + statements
        + "}}}";
  }

  @Test
  public void everyJavaExampleCompilesAndRuns() throws Exception {
    // Once is enough. These two have the drivers of both platforms, with and without a key.
    assumeTrue(BACK_END == BackEnd.ANDROID_35 || BACK_END == BackEnd.SQLCIPHER);
    List<Path> pages =
        Stream.concat(pages().stream(), Stream.of(javadocPage()))
            .filter(
                page ->
                    page.endsWith("entities.md")
                        || page.endsWith("encryption.md") == BACK_END.isEncrypted())
            .toList();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-d",
                folder.newFolder("classes").getPath(),
                "-cp",
                System.getProperty("java.class.path")));
    for (Path page : pages) {
      arguments.add(
          Files.writeString(
                  folder.newFolder(packageOf(page)).toPath().resolve("Example.java"), source(page))
              .toString());
    }
    Process javac =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                            "-J-XX:TieredStopAtLevel=1",
                            "-processor",
                            "dev.coffer.compiler.CofferProcessor"),
                        arguments.stream())
                    .toList())
            .redirectErrorStream(true)
            .start();
    assertWithMessage(new String(javac.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .that(javac.waitFor())
        .isEqualTo(0);
    try (URLClassLoader classes =
        new URLClassLoader(
            new java.net.URL[] {file("classes").toURI().toURL()}, getClass().getClassLoader())) {
      for (Path page : pages) {
        File own = file(packageOf(page));
        Method run =
            classes
                .loadClass(packageOf(page) + ".Example")
                .getMethod("run", File.class, File.class, Context.class);
        await(
            elsewhere(
                () ->
                    run.invoke(
                        null,
                        own,
                        new File(own, "example.db"),
                        RuntimeEnvironment.getApplication())));
      }
    }
  }

  @Test
  public void theReadmeAndTheMavenSetUpAreWhatTheirConsumerBuilds() throws IOException {
    String consumer =
        (Files.readString(ROOT.resolve("tests/consumers/readme/pom.xml"))
                + Files.readString(
                    ROOT.resolve("tests/consumers/readme/src/main/java/example/Main.java")))
            .replaceAll("\\s", "");
    List<String> paragraphs =
        Stream.concat(
                blocks(ROOT.resolve("README.md"), "java").stream(),
                blocks(ROOT.resolve("docs/setup.md"), "xml").stream()
                    .filter(block -> block.contains("<dependencies>")))
            .flatMap(block -> Stream.of(block.split("\n\n")))
            .toList();
    assertThat(paragraphs.size()).isAtLeast(4);
    paragraphs.forEach(paragraph -> assertThat(consumer).contains(paragraph.replaceAll("\\s", "")));
  }

  @Test
  public void eachErrorTagHasItsRow() throws IOException {
    List<String> listed =
        Pattern.compile("(?m)^\\| `(Coffer\\w+)`")
            .matcher(Files.readString(ROOT.resolve("docs/errors.md")))
            .results()
            .map(match -> "[" + match.group(1) + "]")
            .toList();
    assertThat(listed)
        .containsExactlyElementsIn(
            Stream.of(dev.coffer.compiler.report.Tag.values()).map(String::valueOf).toList());
  }

  @Test
  public void theTutorialShowsTheSample() throws IOException {
    List<String> blocks = blocks(ROOT.resolve("docs/tutorial.md"), "(?:java sample|groovy|xml)");
    assertThat(blocks).isNotEmpty();
    for (String block : blocks) {
      String[] parts = block.split("\n", 2);
      assertThat(
              Files.readString(ROOT.resolve("samples/notes").resolve(parts[0].split(" ", -1)[1])))
          .endsWith(parts[1]);
    }
  }
}
