package dev.coffer.room.compiler.read;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.write.Code;
import dev.coffer.room.compiler.model.RuntimeNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * The {@code @TypeConverter}s that apply at one place, the nearest first. Immutable, but for the
 * set of provided classes, which all scopes of a database add to.
 */
record ConverterScope(
    Program program,
    List<Conversion> conversions,
    Map<String, String> builtIns,
    Set<ClassName> provided) {

  /** A converter method of the class {@code owner}. */
  record Conversion(TypeElement owner, ExecutableElement method, TypeMirror from, TypeMirror to) {}

  static ConverterScope empty(Program program) {
    return new ConverterScope(program, List.of(), Map.of(), new LinkedHashSet<>());
  }

  /** Returns the scope within an element, which may have {@code @TypeConverters}. */
  ConverterScope within(Element element) {
    RoomAnnotation annotation = RoomAnnotation.on(element, "TypeConverters").orElse(null);
    if (annotation == null) {
      return this;
    }
    Map<String, String> states = new HashMap<>(builtIns);
    for (RoomAnnotation builtIn : annotation.nested("builtInTypeConverters")) {
      Stream.of("enums", "uuid", "byteBuffer")
          .filter(kind -> builtIn.text(kind).matches("ENABLED|DISABLED"))
          .forEach(kind -> states.put(kind, builtIn.text(kind)));
    }
    List<TypeElement> classes = annotation.classes("value");
    return new ConverterScope(
        program,
        Stream.concat(
                classes.stream().distinct().flatMap(this::read),
                conversions.stream().filter(outer -> !classes.contains(outer.owner())))
            .toList(),
        states,
        provided);
  }

  boolean hasBuiltIn(String kind) {
    return !"DISABLED".equals(builtIns.get(kind));
  }

  private Stream<Conversion> read(TypeElement owner) {
    List<TypeElement> lineage = new ArrayList<>(program.lineage(owner));
    Collections.reverse(lineage);
    List<Conversion> found = new ArrayList<>();
    for (TypeElement type : lineage) {
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (RoomAnnotation.isOn(method, "TypeConverter") && isWellFormed(method)) {
          ExecutableType signature = program.signature((DeclaredType) owner.asType(), method);
          found.add(
              new Conversion(
                  owner,
                  method,
                  Unresolved.check(signature.getParameterTypes().get(0)),
                  Unresolved.check(signature.getReturnType())));
        }
      }
    }
    if (found.isEmpty()) {
      program.problems.error(
          owner,
          Tag.BAD_CONVERTER,
          "%s has no @TypeConverter method. Add one, or take the class out of @TypeConverters.",
          owner);
    }
    return found.stream();
  }

  private boolean isWellFormed(ExecutableElement method) {
    if (!method.getModifiers().contains(Modifier.PUBLIC)
        || method.getParameters().size() != 1
        || method.getReturnType().getKind() == TypeKind.VOID
        || !method.getTypeParameters().isEmpty()) {
      program.problems.error(
          method,
          Tag.BAD_CONVERTER,
          "%s must be public, take one value and return one, and not be generic.",
          method);
      return false;
    }
    return true;
  }

  /**
   * Returns an expression that passes a value through a converter. Reports an error if the
   * converter cannot be called from the package of {@code home}, where the code is generated.
   */
  CodeBlock call(Conversion conversion, CodeBlock value, Element home) {
    TypeElement owner = conversion.owner();
    if (!program.isVisible(owner.asType(), home)) {
      program.problems.error(
          owner,
          Tag.BAD_CONVERTER,
          "%s cannot be called from the package of %s. Make it public.",
          owner,
          home);
    }
    // The cast picks the right one of overloaded converters.
    return CodeBlock.of(
        "$L.$L($L$L)",
        receiver(conversion),
        conversion.method().getSimpleName(),
        conversion.from().getKind().isPrimitive()
            ? "(" + TypeName.get(conversion.from()) + ") "
            : "",
        value);
  }

  private CodeBlock receiver(Conversion conversion) {
    TypeElement owner = conversion.owner();
    ClassName name = ClassName.get(owner);
    if (RoomAnnotation.isOn(owner, "ProvidedTypeConverter")) {
      provided.add(name);
    }
    if (conversion.method().getModifiers().contains(Modifier.STATIC)) {
      return Code.owner(name);
    }
    if (provided.contains(name)) {
      return CodeBlock.of("$T.provided($T.class)", RuntimeNames.INSTANCES, name);
    }
    if (ElementFilter.constructorsIn(owner.getEnclosedElements()).stream()
        .anyMatch(
            each ->
                each.getParameters().isEmpty()
                    && !each.getModifiers().contains(Modifier.PRIVATE))) {
      return CodeBlock.of("$1T.shared($2T.class, $2T::new)", RuntimeNames.INSTANCES, name);
    }
    // A Kotlin object has this field.
    if (ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
        .noneMatch(field -> field.getSimpleName().contentEquals("INSTANCE"))) {
      program.problems.error(
          owner,
          Tag.BAD_CONVERTER,
          "%s has no constructor without parameters. Add one, make its converters static, or mark it @ProvidedTypeConverter.",
          owner);
    }
    return CodeBlock.of("$L.INSTANCE", Code.owner(name));
  }
}
