package dev.coffer.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.StandardLocation;

/**
 * Writes generated classes to source files. Each file's header comment records what it depends on:
 * the module's converters, the other sources that were read, and the classes generated with it. An
 * incremental build reads the header back to decide whether the file is still valid.
 */
public final class SourceFiles {
  private static final String CONVERTERS = "Digest of the module's converters: ";
  private static final String READ = "Depends on the source of: ";
  private static final String NEEDS = "Generated with it: ";

  private String converters = "";
  private final ProcessingEnvironment environment;
  private final Problems problems;
  private final Function<TypeElement, Set<String>> sourcesRead;
  private final Map<String, String> origins = new HashMap<>();

  /**
   * {@code sourcesRead} gives the other classes whose source was read to generate code for a class.
   */
  public SourceFiles(
      ProcessingEnvironment environment,
      Problems problems,
      Function<TypeElement, Set<String>> sourcesRead) {
    this.environment = environment;
    this.problems = problems;
    this.sourcesRead = sourcesRead;
  }

  /**
   * Sets the module's converters, whose digest goes in each file's header. A change to any of them
   * may change how a type is stored, and so makes the file out of date.
   */
  public void noteConverters(List<String> signatures) {
    converters = signatures.isEmpty() ? "" : Release.digest(signatures.toString());
  }

  /**
   * Returns whether an earlier build has left this file and those generated with it, and made them
   * with the same converters as the module has now.
   */
  public boolean isCurrent(ClassName name) {
    return headerOf(name)
        .filter(
            header ->
                noted(header, CONVERTERS)
                        .equals(converters.isEmpty() ? List.of() : List.of(converters))
                    && noted(header, NEEDS).stream().allMatch(this::isCurrent))
        .isPresent();
  }

  private boolean isCurrent(String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    return isCurrent(
        ClassName.get(
            qualifiedName.substring(0, Math.max(0, dot)), qualifiedName.substring(dot + 1)));
  }

  /** Returns whether an earlier build has left this file. */
  public boolean exists(ClassName name) {
    return headerOf(name).isPresent();
  }

  /** Returns the other classes from whose source an earlier build has made this file. */
  public List<String> sourcesOf(ClassName name) {
    return noted(headerOf(name).orElse(List.of()), READ);
  }

  private Optional<List<String>> headerOf(ClassName name) {
    try (Reader reader =
        environment
            .getFiler()
            .getResource(
                StandardLocation.SOURCE_OUTPUT, name.packageName(), name.simpleName() + ".java")
            .openReader(true)) {
      return Optional.of(
          new BufferedReader(reader).lines().takeWhile(line -> line.startsWith("// ")).toList());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static List<String> noted(List<String> header, String label) {
    return header.stream()
        .filter(line -> line.startsWith("// " + label))
        .map(line -> line.substring(3 + label.length()))
        .toList();
  }

  /** Saves a class that depends on no converter or other source, so its header lists none. */
  void saveWithoutDependencies(ClassName name, TypeSpec.Builder type, TypeElement origin) {
    write(name, type, origin, "");
  }

  public void save(ClassName name, TypeSpec.Builder type, TypeElement origin) {
    save(name, type, origin, List.of());
  }

  /**
   * Saves a class. {@code needed} are the other classes generated from the same origin, without
   * which {@link #isCurrent(ClassName)} counts this one as out of date.
   */
  void save(ClassName name, TypeSpec.Builder type, TypeElement origin, List<ClassName> needed) {
    write(
        name,
        type,
        origin,
        (converters.isEmpty() ? "" : "\n" + CONVERTERS + converters)
            + Stream.concat(
                    sourcesRead.apply(origin).stream().map(each -> "\n" + READ + each),
                    needed.stream().map(each -> "\n" + NEEDS + each))
                .collect(Collectors.joining()));
  }

  private void write(ClassName name, TypeSpec.Builder type, TypeElement origin, String notes) {
    String rival = origins.putIfAbsent(name.canonicalName(), origin.getQualifiedName().toString());
    if (rival != null) {
      problems.error(
          origin,
          Tag.BAD_NAME,
          "%s and %s would both get a class %s. Rename one, or move it to another package.",
          rival,
          origin.getQualifiedName(),
          name.simpleName());
      return;
    }
    Elements elements = environment.getElementUtils();
    PackageElement home = elements.getPackageElement(name.packageName());
    boolean shadowsJavaLang =
        home != null
            && home.getEnclosedElements().stream()
                .anyMatch(
                    each -> elements.getTypeElement("java.lang." + each.getSimpleName()) != null);
    try {
      JavaFile.builder(name.packageName(), type.addOriginatingElement(origin).build())
          .addFileComment("Generated by Coffer from $L. Do not edit.", origin.getSimpleName())
          .addFileComment("$L", notes)
          .skipJavaLangImports(!shadowsJavaLang)
          .build()
          .writeTo(environment.getFiler());
    } catch (IOException e) {
      problems.error(
          origin,
          Tag.BAD_NAME,
          "Cannot write %s: %s. If a class of yours has this name, rename it.",
          name.simpleName(),
          String.valueOf(e.getMessage()));
    }
  }

  /** Starts a final class that is as visible as its origin. */
  public static TypeSpec.Builder classFor(ClassName name, TypeElement origin) {
    TypeSpec.Builder type = TypeSpec.classBuilder(name).addModifiers(Modifier.FINAL);
    for (Element each = origin; each instanceof TypeElement; each = each.getEnclosingElement()) {
      if (!each.getModifiers().contains(Modifier.PUBLIC)) {
        return type;
      }
    }
    return type.addModifiers(Modifier.PUBLIC);
  }
}
