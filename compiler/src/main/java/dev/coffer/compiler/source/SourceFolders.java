package dev.coffer.compiler.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Finds and parses the source files of this module that an incremental build has not given to
 * javac.
 */
public final class SourceFolders {
  private final Filer filer;
  private final List<Path> named;
  private final Set<Path> seen = new LinkedHashSet<>();

  public SourceFolders(ProcessingEnvironment environment, List<Path> named) {
    this.filer = environment.getFiler();
    this.named = named;
  }

  /** Remembers a file's source root, which is the folder above those of its package. */
  void note(CompilationUnitTree unit) {
    Path folder = fileOf(unit.getSourceFile()).orElse(null);
    int levels =
        1
            + (unit.getPackageName() == null
                ? 0
                : unit.getPackageName().toString().split("\\.", -1).length);
    for (int i = 0; folder != null && i < levels; i++) {
      folder = folder.getParent();
    }
    if (folder != null) {
      seen.add(folder);
    }
  }

  /**
   * Parses the files that may declare a top-level class: first the one named after it, and then the
   * others in its package that mention its name.
   */
  Stream<CompilationUnitTree> unitsThatMayDeclare(String packageName, String simpleName) {
    List<Path> packages =
        rootsFor(packageName, simpleName).stream()
            .map(root -> root.resolve(packageName.replace('.', '/')))
            .toList();
    Stream<Path> others =
        packages.stream()
            .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of))
            .map(File::toPath);
    return Stream.concat(
            packages.stream().map(folder -> folder.resolve(simpleName + ".java")), others)
        .filter(file -> file.toString().endsWith(".java") && Files.isRegularFile(file))
        .flatMap(
            file ->
                read(file)
                    .filter(text -> text.contains(simpleName))
                    .map(text -> parse(file, text))
                    .stream());
  }

  /**
   * Returns the source roots in which to look for a class. If the build names none, they are the
   * roots of the files being compiled and the nearest {@code src/main/java} above the class file. A
   * class of another module then has none.
   */
  private List<Path> rootsFor(String packageName, String simpleName) {
    if (!named.isEmpty()) {
      return named;
    }
    Path compiled = ownClassFile(packageName, simpleName).orElse(null);
    if (compiled == null) {
      return List.of();
    }
    Stream<Path> usual =
        Stream.iterate(compiled, Objects::nonNull, Path::getParent)
            .map(folder -> folder.resolve("src/main/java"))
            .filter(Files::isDirectory)
            .limit(1);
    return Stream.concat(seen.stream(), usual).toList();
  }

  private Optional<Path> ownClassFile(String packageName, String simpleName) {
    try {
      return fileOf(
              filer.getResource(StandardLocation.CLASS_OUTPUT, packageName, simpleName + ".class"))
          .filter(Files::exists);
    } catch (IOException | IllegalArgumentException ofAnotherModule) {
      return Optional.empty();
    }
  }

  private static Optional<Path> fileOf(FileObject file) {
    return Optional.of(file.toUri()).filter(uri -> "file".equals(uri.getScheme())).map(Path::of);
  }

  /**
   * Reads a file as UTF-8, or else in the default encoding. Returns empty if neither fits, since
   * its string literals would come out wrong.
   */
  private static Optional<String> read(Path file) {
    return read(file, StandardCharsets.UTF_8).or(() -> read(file, Charset.defaultCharset()));
  }

  private static Optional<String> read(Path file, Charset charset) {
    try {
      return Optional.of(Files.readString(file, charset));
    } catch (CharacterCodingException inAnotherEncoding) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CompilationUnitTree parse(Path file, String text) {
    JavaFileObject source =
        new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    try {
      return ((JavacTask)
              ToolProvider.getSystemJavaCompiler()
                  .getTask(
                      null,
                      null,
                      new DiagnosticCollector<>(),
                      List.of("-proc:none"),
                      null,
                      List.of(source)))
          .parse()
          .iterator()
          .next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
