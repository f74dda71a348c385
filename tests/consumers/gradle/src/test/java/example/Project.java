package example;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Gradle project in a folder of its own. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("coffer.root"));

  final Path folder;
  String gradle = System.getProperty("coffer.gradle");

  /** Starts with the manual's settings. */
  Project(File folder) throws IOException {
    this.folder = folder.toPath();
    follow("Gradle on the JVM", "settings.gradle");
  }

  /** Writes the files of a section of the set-up page whose names match, word for word. */
  Project follow(String heading, String names) throws IOException {
    return follow("setup.md", heading, names);
  }

  Project follow(String page, String heading, String names) throws IOException {
    String section =
        Files.readString(ROOT.resolve("docs").resolve(page))
            .split("## " + heading + "\n")[1]
            .split("\n## ")[0];
    for (MatchResult block :
        Pattern.compile("(?s)```[a-z ]+\n((?://|<!--|#) (\\S+).*?)```")
            .matcher(section)
            .results()
            .toList()) {
      if (block.group(2).matches(names)) {
        write(block.group(2), block.group(1));
      }
    }
    return this;
  }

  Project write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
    return this;
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  Project edit(String name, String from, String to) throws IOException {
    assertThat(read(name)).contains(from);
    return write(name, read(name).replace(from, to));
  }

  boolean has(String name) {
    return Files.exists(folder.resolve(name));
  }

  /** Returns the text of each file below a folder, by its path from there. */
  Map<String, String> texts(String below) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve(below))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(folder.resolve(below).relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }

  String builds(String... arguments) throws IOException {
    return gradle(0, arguments);
  }

  String fails(String... arguments) throws IOException {
    return gradle(1, arguments);
  }

  private String gradle(int exitCode, String... arguments) throws IOException {
    Stream<String> command =
        Stream.of(
            gradle,
            "--console=plain",
            "--configuration-cache",
            "-Pandroid.builder.sdkDownload=false",
            "-Pkotlin.compiler.execution.strategy=in-process",
            "-Dorg.gradle.daemon.idletimeout=60000",
            "-Dorg.gradle.jvmargs=-Xmx2g -XX:ReservedCodeCacheSize=256m");
    return run(exitCode, Stream.concat(command, Stream.of(arguments)).toArray(String[]::new));
  }

  String run(int exitCode, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("ANDROID_HOME", System.getProperty("coffer.sdk", ""));
    // This reaches Gradle's client, its daemon and its test workers, none of which runs for long.
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    // Debian's enjarify needs Debian's Python, which may not be the first on the path.
    builder.environment().putIfAbsent("PYTHON", "/usr/bin/python3");
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertWithMessage(output.replaceAll("(?m)^> Task (?!.*FAILED).*\n", ""))
        .that(process.onExit().join().exitValue())
        .isEqualTo(exitCode);
    return output;
  }
}
