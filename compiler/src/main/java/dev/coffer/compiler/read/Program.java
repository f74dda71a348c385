package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.source.Constants;
import dev.coffer.compiler.source.InitialValues;
import dev.coffer.compiler.source.SourceFolders;
import dev.coffer.compiler.source.SourceTrees;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.FieldNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The program being compiled, with the questions about it that several readers ask. */
public final class Program {

  public final Elements elements;
  public final Types types;
  public final Problems problems;

  public final Options options;
  public final SourceTrees sources;
  final Constants constants;
  final InitialValues initialValues;

  public Program(ProcessingEnvironment environment) {
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.options = Options.of(environment);

    this.sources = new SourceTrees(environment, new SourceFolders(environment, options.sources()));
    this.problems =
        new Problems(environment.getMessager(), options.strictness(), sources::suppresses);
    this.constants = new Constants(environment, sources);
    this.initialValues = new InitialValues(constants, sources);
  }

  /** Returns whether generated code in the package of {@code from} can access {@code element}. */
  public boolean isVisible(Element element, Element from) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || (!element.getModifiers().contains(Modifier.PRIVATE)
            && elements.getPackageOf(element).equals(elements.getPackageOf(from)));
  }

  /** Like {@link #isVisible}, for a type with its arguments and the classes around it. */
  public boolean isVisible(TypeMirror type, Element from) {
    if (type instanceof ArrayType array) {
      return isVisible(array.getComponentType(), from);
    }
    if (!(type instanceof DeclaredType declared)) {
      return true;
    }
    for (Element each = declared.asElement();
        each instanceof TypeElement;
        each = each.getEnclosingElement()) {
      if (!isVisible(each, from)) {
        return false;
      }
    }
    return declared.getTypeArguments().stream().allMatch(argument -> isVisible(argument, from));
  }

  public boolean throwsChecked(ExecutableElement method) {
    return method.getThrownTypes().stream()
        .anyMatch(thrown -> !isA(thrown, RuntimeException.class) && !isA(thrown, Error.class));
  }

  public TypeMirror boxed(TypeMirror type) {
    return type instanceof PrimitiveType primitive ? types.boxedClass(primitive).asType() : type;
  }

  /**
   * Returns whether a parameter is declared for values of a type. Kotlin shows a parameter of the
   * type {@code List<Day>} as {@code List<? extends Day>}.
   */
  boolean isParameterFor(TypeMirror parameter, TypeMirror type) {
    return types.isSameType(parameter, type)
        || (parameter instanceof DeclaredType declared
            && !declared.getTypeArguments().isEmpty()
            && parameter.toString().contains("? extends ")
            && types.isSameType(types.erasure(parameter), types.erasure(type))
            && types.isSubtype(type, parameter));
  }

  /**
   * Returns whether a method is a Kotlin companion's, of which {@code @JvmStatic} has made a static
   * twin.
   */
  static boolean hasStaticTwin(ExecutableElement method) {
    Element outer =
        requireNonNull(requireNonNull(method.getEnclosingElement()).getEnclosingElement());
    return !method.getModifiers().contains(Modifier.STATIC)
        && ElementFilter.methodsIn(outer.getEnclosedElements()).stream()
            .anyMatch(
                twin ->
                    twin.getModifiers().contains(Modifier.STATIC)
                        && twin.toString().equals(method.toString()));
  }

  /** Returns the canonical name of a type's class, boxed, without arguments or annotations. */
  public String rawName(TypeMirror type) {
    if (type instanceof ArrayType array && array.getComponentType().getKind() == TypeKind.BYTE) {
      return Builtin.BLOB.javaName;
    }
    return boxed(type) instanceof DeclaredType declared
        ? ((TypeElement) declared.asElement()).getQualifiedName().toString()
        : type.toString();
  }

  /** Returns whether a type, boxed and erased, is exactly this class. */
  public boolean is(TypeMirror type, Class<?> raw) {
    return rawName(type).equals(raw.getCanonicalName());
  }

  /** Returns whether a type is this class or one of its subtypes. */
  public boolean isA(TypeMirror type, Class<?> raw) {
    return supertype(type, raw) != null;
  }

  /** Returns {@code type} seen as one of its supertypes, with that one's arguments filled in. */
  public @Nullable DeclaredType supertype(TypeMirror type, Class<?> raw) {
    if (!(type instanceof DeclaredType declared)) {
      return null;
    }
    if (is(type, raw)) {
      return declared;
    }
    for (TypeMirror parent : types.directSupertypes(type)) {
      DeclaredType found = supertype(parent, raw);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Returns the methods of a class, inherited ones too. */
  public List<ExecutableElement> methods(TypeElement type) {
    checkSupertypes(type);
    return ElementFilter.methodsIn(elements.getAllMembers(type));
  }

  /** Returns a class and its supertypes, supertypes first, leaving out the platform's classes. */
  public List<TypeElement> lineage(TypeElement type) {
    checkSupertypes(type);
    Stream<TypeElement> above =
        Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .filter(DeclaredType.class::isInstance)
            .map(parent -> (TypeElement) ((DeclaredType) parent).asElement())
            .filter(parent -> !FieldNames.isPlatform(parent.getQualifiedName().toString()))
            .flatMap(parent -> lineage(parent).stream());
    return Stream.concat(above, Stream.of(type)).distinct().toList();
  }

  private void checkSupertypes(TypeElement type) {
    Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
        .map(Unresolved::check)
        .forEach(
            parent -> {
              if (parent instanceof DeclaredType declared) {
                checkSupertypes((TypeElement) declared.asElement());
              }
            });
  }

  public ExecutableType signature(DeclaredType owner, ExecutableElement method) {
    return (ExecutableType) types.asMemberOf(owner, method);
  }

  /**
   * Returns a type's instance methods, including inherited ones, with only the most specific method
   * for each signature.
   */
  public List<ExecutableElement> distinctMethods(DeclaredType type) {
    TypeElement element = (TypeElement) type.asElement();
    List<ExecutableElement> all =
        methods(element).stream()
            .filter(method -> !method.getModifiers().contains(Modifier.STATIC))
            .toList();
    List<ExecutableElement> distinct = new ArrayList<>();
    for (ExecutableElement method : all) {
      boolean overridden =
          all.stream().anyMatch(other -> elements.overrides(other, method, element));
      if (!overridden
          && distinct.stream()
              .noneMatch(
                  other ->
                      other.getSimpleName().equals(method.getSimpleName())
                          && types.isSubsignature(
                              signature(type, other), signature(type, method)))) {
        distinct.add(method);
      }
    }
    return distinct;
  }

  /** Returns a type argument, or the bound of one like {@code ? extends Note}. */
  public TypeMirror argument(TypeMirror type, int index) {
    TypeMirror argument = ((DeclaredType) type).getTypeArguments().get(index);
    return argument instanceof WildcardType wildcard && wildcard.getExtendsBound() != null
        ? wildcard.getExtendsBound()
        : argument;
  }

  /**
   * Returns the element type of an {@code Iterable} or an array, or null if the type is neither. Of
   * the primitive arrays only {@code long[]} and {@code int[]} count, and an entity never does.
   */
  public @Nullable TypeMirror elementOf(TypeMirror type) {
    if (type instanceof ArrayType array) {
      TypeKind kind = array.getComponentType().getKind();
      return !kind.isPrimitive() || kind == TypeKind.LONG || kind == TypeKind.INT
          ? array.getComponentType()
          : null;
    }
    DeclaredType iterable = supertype(type, Iterable.class);
    return iterable == null
            || iterable.getTypeArguments().isEmpty()
            || Entities.isEntity(types.asElement(type))
        ? null
        : argument(iterable, 0);
  }

  public static DaoMethod.Plurality pluralityOf(TypeMirror several) {
    return !(several instanceof ArrayType array)
        ? DaoMethod.Plurality.ITERABLE
        : array.getComponentType().getKind().isPrimitive()
            ? DaoMethod.Plurality.PRIMITIVE_ARRAY
            : DaoMethod.Plurality.ARRAY;
  }

  /** Returns a field's initial value as a SQL literal, or "" if it has none or it is not known. */
  public String initialValueOf(VariableElement field, ValueType type) {
    return initialValues
        .of(requireNonNull(field.getEnclosingElement()), field, type, false)
        .literal();
  }

  /** Returns whether a round has brought a class that Lombok has yet to give its accessors. */
  public boolean awaitsLombok(RoundEnvironment round) {
    return round.getRootElements().stream()
        .anyMatch(root -> !sources.isCompiled(root) && usesLombok(root));
  }

  private static boolean usesLombok(Element element) {
    return element.getAnnotationMirrors().stream()
            .anyMatch(mirror -> mirror.getAnnotationType().toString().startsWith("lombok."))
        || (element instanceof TypeElement
            && element.getEnclosedElements().stream().anyMatch(Program::usesLombok));
  }
}
