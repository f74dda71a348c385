package dev.coffer.cli;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import dev.coffer.Store;
import dev.coffer.jdbc.JdbcDriver;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;

/** The base of the tests that run the command in a folder of their own. */
public abstract class WithCommand {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  String out = "";
  String err = "";

  Path path(String name) {
    return folder.getRoot().toPath().resolve(name);
  }

  void coffer(int exitCode, Object... args) {
    StringWriter results = new StringWriter();
    StringWriter problems = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(results),
            new PrintWriter(problems),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    out = results.toString();
    err = problems.toString().replace(folder.getRoot() + File.separator, "");
    assertWithMessage(err).that(code).isEqualTo(exitCode);
  }

  Path database(String name, String script) throws IOException {
    Path file = Files.createFile(path(name));
    return Databases.write(
        JdbcDriver.file(file.toFile()),
        session -> {
          session.pragma("foreign_keys = OFF");
          dev.coffer.internal.sql.Statement.split(script)
              .forEach(statement -> session.list(statement.sql));
          return file;
        });
  }

  static List<String> rows(Path database, String sql) {
    return Databases.read(
        JdbcDriver.file(database.toFile()),
        session -> session.list(sql).stream().map(Arrays::deepToString).toList());
  }

  static Path data(String name) {
    Path file = Path.of(System.getProperty("coffer.data"), name);
    if (!Files.exists(file)) {
      System.err.println("Skipped, for want of the test data " + file);
    }
    assumeTrue(Files.exists(file));
    return file;
  }

  /** Compiles the sources under a folder with the processor, where any warning is an error. */
  URLClassLoader compile(Path sources) throws IOException {
    Path classes = folder.newFolder().toPath();
    List<String> args =
        new ArrayList<>(
            List.of(
                "-Xlint:all",
                "-Werror",
                "-Acoffer.schemas=" + classes,
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    try (Stream<Path> files = Files.walk(sources)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(args::add);
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, args.toArray(String[]::new));
    assertWithMessage(messages.toString(StandardCharsets.UTF_8)).that(code).isEqualTo(0);
    return new URLClassLoader(
        new java.net.URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
  }

  static Store open(ClassLoader classes, String generated, Path database)
      throws ReflectiveOperationException {
    return (Store)
        classes
            .loadClass(generated)
            .getMethod("open", dev.coffer.spi.Driver.class)
            .invoke(null, JdbcDriver.file(database));
  }
}
