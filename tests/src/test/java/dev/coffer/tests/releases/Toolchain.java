package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import dev.coffer.tests.stand.BackEnd;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A Coffer to build an app's release with: this one, or a released one as git has it. */
final class Toolchain {
  private static final Path ROOT = Path.of(System.getProperty("coffer.root"));
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** The processor brings its own SQLite, whichever the back end has. */
  private static final String PROCESSOR_SQLITE = System.getProperty("coffer.processorSqlite");

  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  /** It stays open, since reading the jars of the class path takes longer than compiling an app. */
  private static final StandardJavaFileManager FILES =
      JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);

  /** What is built here is kept for the other back ends, until the processor or core changes. */
  static final Path BUILT = ROOT.resolve("tests/target/releases");

  static final Toolchain CURRENT = new Toolchain(null);

  /** Null for this build's own classes. */
  private final Path classes;

  /** Apart from Robolectric's, which would make the processor slow. */
  private ClassLoader processorLoader;

  private static final Map<String, Toolchain> RELEASED = new HashMap<>();

  private Toolchain(Path classes) {
    this.classes = classes;
  }

  /** Returns Coffer 0.1.0. */
  static Toolchain first() {
    return released("8cb6f9d");
  }

  /** Returns Coffer 0.2.0, to which an app may be rolled back. */
  static Toolchain last() {
    return released("24da9a8");
  }

  /**
   * Skips the test in a checkout without the project's history, and where files have a key, since
   * only the plain drivers are built.
   */
  private static synchronized Toolchain released(String commit) {
    assumeTrue(!BackEnd.CURRENT.isEncrypted());
    return RELEASED.computeIfAbsent(
        commit,
        same ->
            new Toolchain(
                once(BUILT.resolve(commit), folder -> build(commit, folder)).resolve("classes")));
  }

  /** Fills a folder. */
  interface Maker {
    void make(Path folder) throws IOException, InterruptedException;
  }

  /** Returns a folder, having made it if it is missing. Two test processes may try at once. */
  static Path once(Path folder, Maker maker) {
    try {
      if (!Files.exists(folder)) {
        Path partial = Files.createTempDirectory(Files.createDirectories(BUILT), "partial");
        maker.make(partial);
        assertThat(partial.toFile().renameTo(folder.toFile()) || Files.exists(folder)).isTrue();
      }
      return folder;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void build(String commit, Path folder) throws IOException, InterruptedException {
    Path zip = folder.resolve("sources.zip");
    Process git =
        new ProcessBuilder(
                "git",
                "archive",
                "--output=" + zip,
                commit,
                "core/src/main/java",
                "compiler/src/main/java",
                "drivers/jdbc/src/main/java",
                "drivers/android/src/main/java")
            .directory(ROOT.toFile())
            .start();
    boolean found = git.waitFor() == 0;
    if (!found) {
      System.err.println("Skipped, for want of the commit " + commit + " in git");
    }
    assumeTrue(found);
    try (java.nio.file.FileSystem sources = java.nio.file.FileSystems.newFileSystem(zip);
        Stream<Path> files = Files.walk(sources.getPath("/"))) {
      List<Path> java = files.filter(file -> file.toString().endsWith(".java")).toList();
      assertThat(
              javac(
                  java,
                  List.of("-proc:none", "-nowarn", "-cp", CLASS_PATH),
                  folder.resolve("classes"),
                  List.of()))
          .isEmpty();
    }
  }

  /** Returns a text that changes whenever what this builds may. */
  String identity() {
    if (classes != null) {
      return classes.getParent().getFileName().toString();
    }
    try (Stream<Path> files =
        Stream.concat(
            Files.walk(ROOT.resolve("core/src/main")),
            Files.walk(ROOT.resolve("compiler/src/main")))) {
      return String.valueOf(files.mapToLong(file -> file.toFile().lastModified()).sum());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles one file with the processor, and returns the warnings and errors. */
  synchronized List<String> compile(Path source, List<String> options, Path output)
      throws IOException {
    String classPath = (classes == null ? "" : classes + File.pathSeparator) + CLASS_PATH;
    if (processorLoader == null) {
      processorLoader =
          new URLClassLoader(
              Stream.concat(
                      Stream.of(PROCESSOR_SQLITE), Stream.of(classPath.split(File.pathSeparator)))
                  .map(entry -> url(Path.of(entry)))
                  .toArray(URL[]::new),
              ClassLoader.getSystemClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve)
                throws ClassNotFoundException {
              Class<?> loaded = findLoadedClass(name);
              return loaded != null
                  ? loaded
                  : name.startsWith("dev.coffer.") || name.startsWith("org.sqlite.")
                      ? findClass(name)
                      : super.loadClass(name, resolve);
            }

            @Override
            public URL getResource(String name) {
              return name.contains("sqlite") ? findResource(name) : super.getResource(name);
            }
          };
    }
    try {
      Processor processor =
          (Processor)
              processorLoader
                  .loadClass("dev.coffer.compiler.CofferProcessor")
                  .getConstructor()
                  .newInstance();
      return javac(
          List.of(source),
          Stream.concat(options.stream(), Stream.of("-cp", classPath)).toList(),
          output,
          List.of(processor));
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static synchronized List<String> javac(
      List<Path> sources, List<String> options, Path output, List<Processor> processors)
      throws IOException {
    List<String> all = new ArrayList<>(options);
    // The back ends share what is built, and only some of them run on a newer JDK.
    all.addAll(List.of("-source", "17", "-target", "17"));
    all.addAll(List.of("-d", Files.createDirectories(output).toString()));
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task =
        JAVAC.getTask(null, FILES, found, all, null, FILES.getJavaFileObjectsFromPaths(sources));
    task.setProcessors(processors);
    assertWithMessage("%s", found.getDiagnostics()).that(task.call()).isTrue();
    return found.getDiagnostics().stream()
        .map(each -> each.getMessage(Locale.ROOT))
        .filter(message -> message.startsWith("[Coffer"))
        .toList();
  }

  /** Returns a loader for an app's classes, on which they find this Coffer. */
  ClassLoader load(Path app) {
    URL[] path =
        Stream.concat(Stream.of(app), Stream.ofNullable(classes))
            .map(Toolchain::url)
            .toArray(URL[]::new);
    return new URLClassLoader(path, Toolchain.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null
            ? loaded
            : classes != null && name.startsWith("dev.coffer.")
                ? findClass(name)
                : super.loadClass(name, resolve);
      }
    };
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
