package dev.coffer.compiler.read;

import dev.coffer.annotation.Ignore;
import dev.coffer.compiler.model.Member;
import dev.coffer.internal.mapping.FieldNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the ways in which generated code can get and set the fields of one class. */
final class AccessorFinder {
  private final Program program;
  private final DeclaredType owner;
  private final Element from;
  private final List<String> fields;
  private final List<ExecutableElement> methods;

  AccessorFinder(Program program, DeclaredType owner, List<String> fields, Element from) {
    this.fields = fields;
    this.program = program;
    this.owner = owner;
    this.from = from;
    this.methods =
        program.methods((TypeElement) owner.asElement()).stream()
            .filter(method -> !method.getModifiers().contains(Modifier.STATIC))
            .toList();
  }

  private Optional<ExecutableElement> getterMethod(VariableElement field, TypeMirror type) {
    return named(field, FieldNames::getters)
        .filter(
            method ->
                method.getParameters().isEmpty()
                    && program.types.isSameType(
                        program.signature(owner, method).getReturnType(), type))
        .findFirst();
  }

  /**
   * Returns the field itself if generated code can see it, or else its getter, or else null. The
   * field is preferred because a getter may do more than return the value.
   */
  @Nullable Element getter(VariableElement field, TypeMirror type) {
    return program.isVisible(field, from)
        ? field
        : getterMethod(field, type).filter(this::isCallable).orElse(null);
  }

  /** Like {@link #getter}, for setting the field. Returns null for a final field. */
  @Nullable Element setter(VariableElement field, TypeMirror type) {
    if (field.getModifiers().contains(Modifier.FINAL)) {
      return null;
    }
    if (program.isVisible(field, from)) {
      return field;
    }
    return named(field, FieldNames::setters)
        .filter(
            method ->
                isCallable(method)
                    && method.getParameters().size() == 1
                    && program.isParameterFor(
                        program.signature(owner, method).getParameterTypes().get(0), type))
        .findFirst()
        .orElse(null);
  }

  /** Returns whether a setter gives back an object, which may be a copy. */
  boolean returnsObject(@Nullable Element setter) {
    return setter instanceof ExecutableElement method
        && program.signature(owner, method).getReturnType() instanceof DeclaredType result
        && program.types.isSubtype(result, owner);
  }

  private Stream<ExecutableElement> named(
      VariableElement field, BiFunction<String, List<String>, List<String>> accessors) {
    String own = field.getSimpleName().toString();
    return Stream.of(own, FieldNames.offeredName(own, fields))
        .distinct()
        .flatMap(name -> accessors.apply(name, fields).stream())
        .flatMap(
            name -> methods.stream().filter(method -> method.getSimpleName().contentEquals(name)));
  }

  private boolean isCallable(ExecutableElement method) {
    return program.isVisible(method, from) && !program.throwsChecked(method);
  }

  /**
   * Picks a constructor that takes every field that has no setter: the one without parameters if
   * that will do, and otherwise the longest. Returns the members that it takes, in order, or null
   * if no constructor fits.
   */
  @Nullable List<Member> constructorArguments(List<Member> members) {
    List<Member> unsettable = members.stream().filter(member -> member.setter() == null).toList();
    List<Member> best = null;
    for (ExecutableElement constructor :
        ElementFilter.constructorsIn(owner.asElement().getEnclosedElements())) {
      List<Member> arguments =
          isCallable(constructor) && constructor.getAnnotation(Ignore.class) == null
              ? arguments(constructor, members)
              : null;
      if (arguments == null || !arguments.containsAll(unsettable)) {
        continue;
      }
      if (arguments.isEmpty()) {
        return arguments;
      }
      if (best == null || arguments.size() > best.size()) {
        best = arguments;
      }
    }
    return best;
  }

  private @Nullable List<Member> arguments(ExecutableElement constructor, List<Member> members) {
    List<? extends TypeMirror> types = program.signature(owner, constructor).getParameterTypes();
    List<Member> arguments = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      String name = ParameterNames.declared(program, constructor).get(i);
      TypeMirror type = types.get(i);
      // A class file may have lost its parameters' names. A parameter then matches a field only if
      // no other field has its type.
      boolean nameless = name.equals("arg" + i);
      List<Member> matches =
          members.stream()
              .filter(
                  member ->
                      program.isParameterFor(type, member.type())
                          && (nameless || FieldNames.isParameter(name, member.name(), fields)))
              .toList();
      if (matches.size() != 1) {
        return null;
      }
      arguments.add(matches.get(0));
    }
    return arguments;
  }
}
