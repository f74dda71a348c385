package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.TypeName;
import dev.coffer.annotation.Converter;
import dev.coffer.annotation.EnumValue;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how a Java type is stored: as a built-in type, as an enum's name, or through a pair of
 * {@code @Converter} methods.
 *
 * <p>Converters are looked for first in the classes that an annotation names, then in the type
 * itself, and then in the rest of the module.
 */
public final class Converters {
  private final Program program;

  /** The classes that a {@code converters} attribute names, which take precedence over others. */
  private final List<TypeElement> named;

  private final List<TypeElement> ofModule;

  public Converters(Program program, List<TypeElement> ofModule) {
    this(program, List.of(), ofModule);
  }

  private Converters(Program program, List<TypeElement> named, List<TypeElement> ofModule) {
    this.program = program;
    this.named = named;
    this.ofModule = ofModule;
  }

  Converters with(List<TypeMirror> classes) {
    List<TypeElement> more = new ArrayList<>(named);
    classes.stream()
        .filter(DeclaredType.class::isInstance)
        .map(type -> (TypeElement) program.types.asElement(type))
        .filter(type -> !more.contains(type))
        .forEach(more::add);
    return new Converters(program, more, ofModule);
  }

  /** Like {@link #with}, where these classes win over those that were named before. */
  Converters preferring(List<TypeMirror> classes) {
    return classes.isEmpty()
        ? this
        : new Converters(
                program, Stream.concat(named.stream(), ofModule.stream()).distinct().toList())
            .with(classes);
  }

  /**
   * Returns how a type is stored, or null if it cannot be. Errors are reported on {@code at}. The
   * converters must be visible from the package of {@code from}, where the code is generated.
   */
  @Nullable ValueType find(TypeMirror declared, Element at, Element from) {
    TypeMirror type = program.boxed(Unresolved.check(declared));
    Builtin builtin = builtin(type);
    if (builtin != null && builtin.isBasic()) {
      return new ValueType.Plain(type, builtin);
    }
    List<TypeElement> itself =
        program.types.asElement(type) instanceof TypeElement element ? List.of(element) : List.of();
    for (List<TypeElement> classes : List.of(named, itself, ofModule)) {
      List<ValueType.Converted> pairs =
          pairs(classes).stream()
              .filter(pair -> program.types.isSameType(pair.type(), type))
              .toList();
      if (pairs.size() > 1) {
        program.problems.error(
            at,
            Tag.BAD_CONVERTER,
            "Both %s and %s convert %s. Remove one, or pick a class with converters = ... in the annotation.",
            pairs.get(0).to(),
            pairs.get(1).to(),
            type);
      }
      if (!pairs.isEmpty()) {
        if (!isVisible(pairs.get(0), from)) {
          program.problems.error(
              at,
              Tag.BAD_CONVERTER,
              "%s cannot be called from the package of %s. Make both converters and their class public.",
              pairs.get(0).to(),
              from);
        }
        return pairs.get(0);
      }
    }
    if (builtin != null) {
      return new ValueType.Plain(type, builtin);
    }
    if (itself.isEmpty() || itself.get(0).getKind() != ElementKind.ENUM) {
      return null;
    }
    Map<String, @Nullable EnumValue> constants = new LinkedHashMap<>();
    itself.get(0).getEnclosedElements().stream()
        .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
        .forEach(
            each ->
                constants.put(
                    each.getSimpleName().toString(), each.getAnnotation(EnumValue.class)));
    return new ValueType.Enumerated(type, constants);
  }

  /**
   * Returns the way to store a type that one of these columns uses, or null if none has that type.
   * Each column is given as its {@link ValueType#description}.
   */
  @Nullable ValueType storedLike(TypeMirror declared, List<String> columns, Element from) {
    TypeMirror type = program.boxed(Unresolved.check(declared));
    Builtin builtin = builtin(type);
    List<ValueType> ways =
        Stream.concat(
                all(from).stream().filter(way -> program.types.isSameType(way.type(), type)),
                Stream.ofNullable(builtin).map(plain -> new ValueType.Plain(type, plain)))
            .filter(way -> columns.contains(way.description()))
            .toList();
    return ways.size() == 1 ? ways.get(0) : null;
  }

  /** Returns each converted type whose converters are visible from the package of {@code from}. */
  List<ValueType> all(Element from) {
    return pairs(Stream.concat(named.stream(), ofModule.stream()).distinct().toList()).stream()
        .filter(pair -> isVisible(pair, from))
        .map(ValueType.class::cast)
        .toList();
  }

  private boolean isVisible(ValueType.Converted pair, Element from) {
    return program.isVisible(pair.type(), from)
        && Stream.of(pair.to(), pair.from())
            .allMatch(
                method ->
                    program.isVisible(method, from)
                        && program.isVisible(
                            requireNonNull(method.getEnclosingElement()).asType(), from));
  }

  private List<ValueType.Converted> pairs(List<TypeElement> classes) {
    List<ValueType.Converted> pairs = new ArrayList<>();
    for (TypeElement owner : classes) {
      for (ExecutableElement to : methods(owner)) {
        ExecutableElement from = inverse(to);
        if (from != null && stores(to)) {
          pairs.add(
              new ValueType.Converted(output(from), requireNonNull(builtin(output(to))), to, from));
        }
      }
    }
    return pairs;
  }

  /** Reports each method of a class that is not half of a usable pair. */
  public void checkClass(TypeElement owner) {
    for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
      if (method.getAnnotation(Converter.class) == null || Program.hasStaticTwin(method)) {
        continue;
      }
      if (!isWellFormed(method)) {
        program.problems.error(
            method,
            Tag.BAD_CONVERTER,
            "%s must be static and not private or generic, take one value and return another.",
            method);
        continue;
      }
      ExecutableElement inverse = inverse(method);
      if (inverse == null) {
        program.problems.error(
            method,
            Tag.BAD_CONVERTER,
            "%s has no way back. Add a @Converter from %s to %s to the same class.",
            method,
            output(method),
            input(method));
      } else if (!stores(method) && !stores(inverse)) {
        program.problems.error(
            method,
            Tag.BAD_CONVERTER,
            "%s must convert between a type that Coffer stores, such as String, long or byte[], and one that is not a primitive, String or byte[].",
            method);
      }
    }
  }

  /**
   * Returns a line for each converter of a class, so that a later build can notice a change. The
   * lines are the same whether the class comes from source or from a class file.
   */
  public static Stream<String> signatures(TypeElement owner) {
    return methods(owner).stream()
        .map(
            method ->
                owner
                    + "."
                    + method.getSimpleName()
                    + " "
                    + method.getModifiers().contains(Modifier.PUBLIC)
                    + " "
                    + TypeName.get(method.getParameters().get(0).asType())
                    + " "
                    + TypeName.get(method.getReturnType()));
  }

  /** Returns whether a converter is the half of its pair that produces the stored value. */
  private boolean stores(ExecutableElement method) {
    return Builtin.convertsTowardsStorage(builtin(input(method)), builtin(output(method)));
  }

  private @Nullable ExecutableElement inverse(ExecutableElement method) {
    return methods((TypeElement) requireNonNull(method.getEnclosingElement())).stream()
        .filter(
            other ->
                program.isParameterFor(input(other), output(method))
                    && program.isParameterFor(input(method), output(other)))
        .findFirst()
        .orElse(null);
  }

  private static List<ExecutableElement> methods(TypeElement owner) {
    return ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
        .filter(method -> method.getAnnotation(Converter.class) != null && isWellFormed(method))
        .toList();
  }

  private static boolean isWellFormed(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.STATIC)
        && !method.getModifiers().contains(Modifier.PRIVATE)
        && method.getTypeParameters().isEmpty()
        && method.getParameters().size() == 1
        && method.getReturnType().getKind() != TypeKind.VOID;
  }

  private TypeMirror input(ExecutableElement method) {
    return program.boxed(Unresolved.check(method.getParameters().get(0).asType()));
  }

  private TypeMirror output(ExecutableElement method) {
    return program.boxed(Unresolved.check(method.getReturnType()));
  }

  private @Nullable Builtin builtin(TypeMirror type) {
    return Builtin.named(program.rawName(type));
  }
}
