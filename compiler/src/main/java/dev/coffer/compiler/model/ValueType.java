package dev.coffer.compiler.model;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.coffer.annotation.EnumValue;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** How the values of a Java type are stored. */
public sealed interface ValueType {
  /** Returns the Java type, boxed. */
  TypeMirror type();

  /** Returns the built-in type that holds the values. */
  Builtin storage();

  /** Returns whether the Java type is the given built-in type, with no conversion. */
  default boolean is(Builtin builtin) {
    return isPlain() && storage() == builtin;
  }

  /** Returns whether the values are stored as they are, with no conversion. */
  default boolean isPlain() {
    return this instanceof Plain;
  }

  /** Describes this type in the text form of {@link JavaType}, which exported schemas record. */
  default String description() {
    String name = TypeName.get(type()).withoutAnnotations().toString();
    if (this instanceof Converted pair) {
      return JavaType.describe(
          name,
          requireNonNull(pair.to().getEnclosingElement()).getSimpleName()
              + "."
              + pair.to().getSimpleName(),
          storage());
    }
    return this instanceof Enumerated enumerated
        ? JavaType.describe(name, enumerated.constants())
        : JavaType.describe(storage());
  }

  /** A type that Coffer knows. */
  record Plain(TypeMirror type, Builtin storage) implements ValueType {}

  /**
   * An enum, stored by name. {@code constants} maps each name to its {@code @EnumValue}, or null.
   */
  record Enumerated(TypeMirror type, Map<String, @Nullable EnumValue> constants)
      implements ValueType {
    public List<String> names() {
      return List.copyOf(constants.keySet());
    }

    public List<String> fallbacks() {
      return names().stream()
          .filter(
              name ->
                  Optional.ofNullable(constants.get(name)).filter(EnumValue::fallback).isPresent())
          .toList();
    }

    @Override
    public Builtin storage() {
      return Builtin.STRING;
    }
  }

  /** A type with a pair of converters. */
  record Converted(TypeMirror type, Builtin storage, ExecutableElement to, ExecutableElement from)
      implements ValueType {}

  /**
   * A type for which the processor for Room's annotations supplies the code. {@code code} is the
   * Java expression for its {@code ColumnType}.
   */
  record Supplied(TypeMirror type, Builtin storage, CodeBlock code, boolean isPlain)
      implements ValueType {}
}
