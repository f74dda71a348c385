package dev.coffer.room.compiler.read;

import dev.coffer.compiler.model.Unresolved;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** One of Room's annotations. They are read by name, so that any release of room-common will do. */
record RoomAnnotation(AnnotationMirror mirror) {
  private static final String PACKAGE = "androidx.room.";

  static Optional<RoomAnnotation> on(AnnotatedConstruct target, String name) {
    return target.getAnnotationMirrors().stream()
        .filter(mirror -> mirror.getAnnotationType().toString().equals(PACKAGE + name))
        .findFirst()
        .map(RoomAnnotation::new);
  }

  static boolean isOn(@Nullable AnnotatedConstruct target, String name) {
    return target != null && on(target, name).isPresent();
  }

  /** Returns the uses of an annotation that may be repeated. */
  static List<RoomAnnotation> repeated(Element target, String name) {
    return Stream.concat(
            on(target, name).stream(),
            on(target, name + ".Entries").stream()
                .flatMap(entries -> entries.nested("value").stream()))
        .toList();
  }

  /**
   * Returns an attribute's value, or else its default, as a list. The list is empty if the
   * annotation has no such attribute.
   */
  private List<Object> values(String attribute) {
    for (ExecutableElement method :
        ElementFilter.methodsIn(mirror.getAnnotationType().asElement().getEnclosedElements())) {
      if (method.getSimpleName().contentEquals(attribute)) {
        AnnotationValue given = mirror.getElementValues().get(method);
        AnnotationValue value = given == null ? method.getDefaultValue() : given;
        return value == null
            ? List.of()
            : value.getValue() instanceof List<?> list
                ? list.stream().map(each -> resolved((AnnotationValue) each)).toList()
                : List.of(resolved(value));
      }
    }
    return List.of();
  }

  private Object resolved(AnnotationValue value) {
    // This is how javac shows a class or constant that it cannot find.
    if (value.getValue().equals("<error>")) {
      throw new Unresolved("a name in @" + mirror.getAnnotationType());
    }
    return value.getValue() instanceof TypeMirror type ? Unresolved.check(type) : value.getValue();
  }

  /** Returns an attribute's values as strings. An enum constant gives its name. */
  List<String> texts(String attribute) {
    return values(attribute).stream()
        .map(
            value ->
                (value instanceof VariableElement constant ? constant.getSimpleName() : value)
                    .toString())
        .toList();
  }

  String text(String attribute) {
    return String.join("", texts(attribute));
  }

  boolean flag(String attribute) {
    return text(attribute).equals("true");
  }

  int number(String attribute) {
    return Integer.parseInt(text(attribute));
  }

  List<RoomAnnotation> nested(String attribute) {
    return values(attribute).stream()
        .map(value -> new RoomAnnotation((AnnotationMirror) value))
        .toList();
  }

  /** Returns the classes that an attribute names, without Object, Room's default for "none". */
  List<TypeElement> classes(String attribute) {
    return values(attribute).stream()
        .filter(DeclaredType.class::isInstance)
        .map(type -> (TypeElement) ((DeclaredType) type).asElement())
        .filter(type -> !type.getQualifiedName().contentEquals("java.lang.Object"))
        .toList();
  }

  Optional<TypeElement> oneClass(String attribute) {
    return classes(attribute).stream().findFirst();
  }
}
