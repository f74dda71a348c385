package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.support.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;

/** Finds the names of a method's parameters, which a class file may have lost. */
public final class ParameterNames {
  private ParameterNames() {}

  /** Returns the name of the generated class that saves a DAO's parameter names. */
  public static ClassName recordOf(TypeElement dao) {
    return Generated.beside(
        dao, "Coffer" + String.join("_", ClassName.get(dao).simpleNames()) + "Parameters");
  }

  /** Returns a method's name and erased parameter types, such as {@code find(java.lang.String)}. */
  public static String signature(Program program, ExecutableElement method) {
    return method.getSimpleName()
        + method.getParameters().stream()
            .map(parameter -> TypeName.get(program.types.erasure(parameter.asType())).toString())
            .collect(joining(",", "(", ")"));
  }

  /**
   * Returns the names from the source if that is at hand, and else from the class file. If that has
   * lost them, they are arg0, arg1 and so on.
   */
  public static List<String> declared(Program program, ExecutableElement method) {
    return program
        .sources
        .parameterNames(method)
        .orElseGet(
            () ->
                method.getParameters().stream()
                    .map(parameter -> parameter.getSimpleName().toString())
                    .toList());
  }

  private static boolean areLost(List<String> names) {
    return !names.isEmpty()
        && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("arg" + i));
  }

  /**
   * Returns the names as the programmer wrote them, from the method itself or from the class that
   * {@link #recordOf} names. If both lack them, it reports an error and returns empty.
   */
  public static Optional<List<String>> exact(Program program, ExecutableElement method) {
    List<String> names = declared(program, method);
    if (!areLost(names)) {
      return Optional.of(names);
    }
    TypeElement saved =
        program.elements.getTypeElement(
            recordOf((TypeElement) requireNonNull(method.getEnclosingElement())).canonicalName());
    List<String> pairs =
        saved == null ? List.of() : List.of(saved.getAnnotation(Parameters.class).value());
    int at = pairs.indexOf(signature(program, method));
    if (at < 0) {
      program.problems.error(
          method,
          Tag.UNKNOWN_PARAMETER,
          "The parameter names of %s were lost when it was compiled. Add coffer-compiler to the module that holds it, or compile that with -parameters.",
          method);
    }
    return at < 0 ? Optional.empty() : Optional.of(List.of(pairs.get(at + 1).split(",", -1)));
  }

  /**
   * Returns the declared names, or makes some up from the types if those are lost. This is for
   * methods with no SQL that refers to the names. A {@code Note} is called note, and a type of the
   * JDK value or values.
   */
  public static List<String> any(
      Program program, ExecutableElement method, ExecutableType signature) {
    NameAllocator names = new NameAllocator();
    return !areLost(declared(program, method))
        ? declared(program, method)
        : signature.getParameterTypes().stream()
            .map(
                type ->
                    names.newName(
                        type instanceof DeclaredType declared
                                && !program.rawName(type).startsWith("java.")
                            ? Names.withoutMemberPrefix("m" + declared.asElement().getSimpleName())
                            : program.elementOf(type) == null ? "value" : "values"))
            .toList();
  }
}
