package dev.coffer.compiler.model;

import dev.coffer.annotation.Table;
import dev.coffer.internal.mapping.ColumnDraft;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.MirroredTypesException;
import javax.lang.model.type.TypeMirror;

/** The annotations of an element, or of a field and its getters together. */
public final class AnnotationSet {
  private static final String PACKAGE = Table.class.getPackageName() + ".";
  private final List<Element> elements;

  /** The elements whose non-null annotations count: the field, and getters of the same type. */
  private final List<Element> typed;

  /** Whether the source has a non-null annotation that the class file does not show. */
  private final boolean nonNullInSource;

  public AnnotationSet(Element element) {
    this(List.of(element), List.of(element), false);
  }

  public AnnotationSet(List<Element> elements, List<Element> typed, boolean nonNullInSource) {
    this.nonNullInSource = nonNullInSource;
    this.elements = elements;
    this.typed = typed;
    mirrors(elements).filter(AnnotationSet::isCoffers).forEach(AnnotationSet::checkResolved);
  }

  private static Stream<AnnotationMirror> mirrors(List<Element> elements) {
    return elements.stream().flatMap(element -> element.getAnnotationMirrors().stream());
  }

  private static boolean isCoffers(AnnotationMirror mirror) {
    return mirror.getAnnotationType().toString().startsWith(PACKAGE);
  }

  private static void checkResolved(Object value) {
    if (value instanceof AnnotationMirror mirror) {
      mirror.getElementValues().values().forEach(each -> checkResolved(each.getValue()));
    } else if (value instanceof List<?> list) {
      list.forEach(each -> checkResolved(((AnnotationValue) each).getValue()));
    } else if (value instanceof TypeMirror type) {
      Unresolved.check(type);
    }
    // This is how javac shows a class or constant that it cannot find.
    else if (value.equals("<error>")) {
      throw new Unresolved("a name in an annotation");
    }
  }

  /**
   * Returns the annotations of the given type from the first element that has any. A record's field
   * and accessor carry the same annotations, which must not count twice.
   */
  public <A extends Annotation> List<A> all(Class<A> type) {
    return elements.stream()
        .map(element -> List.of(element.getAnnotationsByType(type)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  public <A extends Annotation> Optional<A> one(Class<A> type) {
    return all(type).stream().findFirst();
  }

  public boolean has(Class<? extends Annotation> type) {
    return !all(type).isEmpty();
  }

  public boolean hasAnyOfCoffers() {
    return mirrors(elements).anyMatch(AnnotationSet::isCoffers);
  }

  /**
   * Returns whether an annotation such as {@code @NonNull} stands on an element or on its type. An
   * array's component type counts too, because that is where Java puts the type annotation of
   * {@code @NonNull byte[]}.
   */
  public boolean isNonNull() {
    Stream<AnnotationMirror> onTypes =
        typed.stream()
            .map(
                element ->
                    element instanceof ExecutableElement method
                        ? method.getReturnType()
                        : element.asType())
            .flatMap(
                type ->
                    type instanceof ArrayType array
                        ? Stream.of(type, array.getComponentType())
                        : Stream.of(type))
            .flatMap(type -> type.getAnnotationMirrors().stream());
    return nonNullInSource
        || Stream.concat(mirrors(typed), onTypes)
            .anyMatch(
                mirror ->
                    ColumnDraft.meansNotNull(
                        mirror.getAnnotationType().asElement().getSimpleName().toString()));
  }

  /**
   * Returns the classes that an annotation's attribute names, as in {@code
   * types(table::converters)}. During processing such an attribute throws an exception that carries
   * the types.
   */
  public static List<TypeMirror> types(Supplier<?> attribute) {
    try {
      throw new IllegalStateException("Expected a class attribute, but got " + attribute.get());
    } catch (MirroredTypesException e) {
      return List.copyOf(e.getTypeMirrors());
    }
  }
}
