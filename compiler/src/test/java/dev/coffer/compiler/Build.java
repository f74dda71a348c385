package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.rules.TemporaryFolder;

/** One run of javac with the processor, on a class {@code App} whose members a test gives. */
final class Build {
  private static final String HEAD =
      "package app; import dev.coffer.*; import dev.coffer.annotation.*; import java.util.*; public class App {\n";

  final Path output;
  private final List<JavaFileObject> sources = new ArrayList<>();
  private final List<String> options = new ArrayList<>(List.of("-Xlint:all"));
  private final List<Processor> processors =
      new ArrayList<>(List.of(new ConverterProcessor(), new CofferProcessor()));
  private String classPath = System.getProperty("java.class.path");

  Build(TemporaryFolder folder) {
    try {
      output = folder.newFolder().toPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The members start on line 2. */
  Build app(String members) {
    return source("app.App", HEAD + members + "}");
  }

  Build source(String name, String text) {
    sources.add(JavaFileObjects.forSourceString(name, text));
    return this;
  }

  Build option(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  Build processor(Processor other) {
    processors.add(0, other);
    return this;
  }

  Build against(Build library) {
    classPath += File.pathSeparator + library.output;
    return this;
  }

  /** Returns each error and warning as its line and its message. */
  List<String> problems() {
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> all =
        Stream.concat(options.stream(), Stream.of("-d", output.toString(), "-cp", classPath))
            .toList();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler().getTask(null, null, found, all, null, sources);
    task.setProcessors(processors);
    task.call();
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() != Diagnostic.Kind.NOTE)
        .map(
            each ->
                (each.getKind() == Diagnostic.Kind.ERROR ? "" : "warning ")
                    + each.getLineNumber()
                    + ": "
                    + each.getMessage(Locale.ROOT))
        .toList();
  }

  Build succeeds() {
    assertThat(problems()).isEmpty();
    return this;
  }

  String generated(String name) {
    try {
      return Files.readString(output.resolve(name.replace('.', '/') + ".java"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
