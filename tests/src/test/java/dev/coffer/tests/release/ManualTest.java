package dev.coffer.tests.release;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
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
  private static final String IMPORTS =
      Stream.of(
              "android.content",
              "android.database",
              "android.database.sqlite",
              "android.security.keystore",
              "android.util",
              "dev.coffer",
              "dev.coffer.android",
              "dev.coffer.annotation",
              "dev.coffer.cipher",
              "dev.coffer.encryption",
              "dev.coffer.futures",
              "dev.coffer.jdbc",
              "dev.coffer.reflect",
              "dev.coffer.rxjava3",
              "dev.coffer.sqlcipher",
              "dev.coffer.testing",
              "java.io",
              "java.math",
              "java.nio.charset",
              "java.security",
              "java.time",
              "java.util",
              "java.util.concurrent",
              "java.util.function",
              "javax.crypto",
              "javax.crypto.spec",
              "entities",
              "entities.Example")
          .map(name -> "import " + name + ".*; ")
          .collect(joining());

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
    for (String block : blocks(page, "java")) {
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
        + IMPORTS
        + "public interface Example {\n"
        + declarations
        + "static void run(File folder, File file, Context context) throws Exception {\n"
        + "try (entities.Example.Notebook db = entities.CofferNotebook.open(JdbcDriver.file(new File(folder, \"notebook.db\")))) {\n"
        + statements
        + "}}}";
  }

  @Test
  public void everyJavaExampleCompilesAndRuns() throws Exception {
    // Once is enough. These two have the drivers of both platforms, with and without a key.
    assumeTrue(BACK_END == BackEnd.ANDROID_35 || BACK_END == BackEnd.SQLCIPHER);
    List<Path> pages =
        pages().stream()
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
        (Files.readString(ROOT.resolve("consumers/readme/pom.xml"))
                + Files.readString(
                    ROOT.resolve("consumers/readme/src/main/java/example/Main.java")))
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
    StringBuilder sample = new StringBuilder();
    for (File source :
        ROOT.resolve("samples/notes/src/main/java/dev/coffer/samples/notes").toFile().listFiles()) {
      sample.append(Files.readString(source.toPath()).replaceAll("\\s", ""));
    }
    List<String> blocks = blocks(ROOT.resolve("docs/tutorial.md"), "java sample");
    assertThat(blocks).isNotEmpty();
    blocks.forEach(block -> assertThat(sample.toString()).contains(block.replaceAll("\\s", "")));
  }
}
