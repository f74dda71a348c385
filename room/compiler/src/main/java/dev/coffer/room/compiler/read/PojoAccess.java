package dev.coffer.room.compiler.read;

import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.ParameterNames;
import dev.coffer.compiler.read.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds how generated code reads and sets the fields of one class, by Room's rules. A public field
 * is used directly. Any other is reached through its getter or setter, or failing that directly if
 * it is visible.
 */
final class PojoAccess {
  private final Program program;
  private final DeclaredType type;
  private final Element home;
  private final List<ExecutableElement> methods;

  /** A field or method, and the type that it gives or takes. */
  record Accessor(Element element, TypeMirror type) {}

  PojoAccess(Program program, DeclaredType type, Element home) {
    this.program = program;
    this.type = type;
    this.home = home;
    this.methods =
        program.methods((TypeElement) type.asElement()).stream()
            .filter(
                method ->
                    !method.getModifiers().contains(Modifier.STATIC)
                        && !RoomAnnotation.isOn(method, "Ignore")
                        && program.isVisible(method, home))
            .toList();
  }

  /**
   * Returns the fields that are mapped: the class's own, and then those of the classes above it.
   */
  List<VariableElement> fields() {
    Map<String, VariableElement> byName = new LinkedHashMap<>();
    for (TypeElement each : classes((TypeElement) type.asElement())) {
      ElementFilter.fieldsIn(each.getEnclosedElements())
          .forEach(field -> byName.putIfAbsent(field.getSimpleName().toString(), field));
    }
    return byName.values().stream()
        .filter(
            field ->
                !RoomAnnotation.isOn(field, "Ignore")
                    && !field.getModifiers().contains(Modifier.STATIC)
                    && (!field.getModifiers().contains(Modifier.TRANSIENT)
                        || Stream.of("ColumnInfo", "Embedded", "Relation")
                            .anyMatch(name -> RoomAnnotation.isOn(field, name))))
        .toList();
  }

  /** Returns a class and its superclasses, from the bottom up, without Object. */
  static List<TypeElement> classes(TypeElement type) {
    List<TypeElement> all = new ArrayList<>();
    for (TypeElement each = type;
        each.getSuperclass() instanceof DeclaredType parent;
        each = (TypeElement) parent.asElement()) {
      all.add(each);
    }
    return all;
  }

  TypeMirror typeOf(VariableElement field) {
    return Unresolved.check(program.types.asMemberOf(type, field));
  }

  /**
   * Returns the names by which accessors and constructor parameters may refer to a field: its own,
   * and that without a prefix. For example, {@code mTitle} and {@code _title} also give {@code
   * title}, and a boolean {@code isDone} gives {@code done}.
   */
  private List<String> names(VariableElement field) {
    String name = field.getSimpleName().toString();
    Matcher prefixed =
        Pattern.compile(isBoolean(field) ? "(?:m|is|has)(\\p{Lu})(.*)" : "m(\\p{Lu})(.*)")
            .matcher(name);
    return name.matches("_.+")
        ? List.of(name, name.substring(1))
        : prefixed.matches()
            ? List.of(name, prefixed.group(1).toLowerCase(Locale.ROOT) + prefixed.group(2))
            : List.of(name);
  }

  private boolean isBoolean(VariableElement field) {
    return program.is(typeOf(field), Boolean.class);
  }

  Optional<Accessor> getter(VariableElement field) {
    return choose(
        field,
        isBoolean(field) ? List.of("get", "is", "has") : List.of("get"),
        signature ->
            signature.getParameterTypes().isEmpty()
                    && signature.getReturnType().getKind() != TypeKind.VOID
                ? signature.getReturnType()
                : null);
  }

  Optional<Accessor> setter(VariableElement field) {
    return choose(
            field,
            List.of("set"),
            signature ->
                signature.getParameterTypes().size() == 1
                        && signature.getReturnType().getKind() == TypeKind.VOID
                    ? signature.getParameterTypes().get(0)
                    : null)
        .filter(
            found ->
                !(found.element().equals(field) && field.getModifiers().contains(Modifier.FINAL)));
  }

  private Optional<Accessor> choose(
      VariableElement field,
      List<String> prefixes,
      Function<ExecutableType, @Nullable TypeMirror> typeOf) {
    Accessor itself = new Accessor(field, typeOf(field));
    if (field.getModifiers().contains(Modifier.PUBLIC)) {
      return Optional.of(itself);
    }
    Set<String> wanted = new HashSet<>(names(field));
    prefixes.forEach(
        prefix ->
            names(field)
                .forEach(
                    name ->
                        wanted.add(
                            prefix
                                + name.substring(0, 1).toUpperCase(Locale.ROOT)
                                + name.substring(1))));
    return methods.stream()
        .filter(method -> wanted.contains(method.getSimpleName().toString()))
        .flatMap(
            method ->
                Stream.ofNullable(typeOf.apply(program.signature(type, method)))
                    .map(found -> new Accessor(method, found)))
        .filter(found -> program.types.isAssignable(found.type(), itself.type()))
        .min(
            Comparator.<Accessor, Boolean>comparing(
                    found -> !found.element().getModifiers().contains(Modifier.PUBLIC))
                .thenComparing(found -> !program.types.isSameType(found.type(), itself.type())))
        .or(() -> Optional.of(itself).filter(found -> program.isVisible(field, home)));
  }

  /**
   * Chooses the constructor to call, and returns the field that each of its parameters sets, in the
   * order of the parameters. If several constructors fit, it takes the one without parameters.
   * Returns nothing if there is no such choice.
   */
  Optional<Map<VariableElement, Accessor>> constructor(List<VariableElement> fields) {
    List<Map<VariableElement, Accessor>> fitting =
        ElementFilter.constructorsIn(type.asElement().getEnclosedElements()).stream()
            .filter(each -> !RoomAnnotation.isOn(each, "Ignore") && program.isVisible(each, home))
            .flatMap(each -> parameters(each, fields).stream())
            .toList();
    return fitting.stream().filter(each -> fitting.size() == 1 || each.isEmpty()).findFirst();
  }

  private Optional<Map<VariableElement, Accessor>> parameters(
      ExecutableElement constructor, List<VariableElement> fields) {
    Map<VariableElement, Accessor> taken = new LinkedHashMap<>();
    List<String> names = ParameterNames.declared(program, constructor);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Accessor parameter =
          new Accessor(
              constructor, program.signature(type, constructor).getParameterTypes().get(i));
      fields.stream()
          .filter(
              field ->
                  names(field).contains(name)
                      && program.types.isAssignable(parameter.type(), typeOf(field)))
          .min(Comparator.comparing(field -> !field.getSimpleName().contentEquals(name)))
          .ifPresent(field -> taken.put(field, parameter));
    }
    return taken.size() == names.size() ? Optional.of(taken) : Optional.empty();
  }
}
