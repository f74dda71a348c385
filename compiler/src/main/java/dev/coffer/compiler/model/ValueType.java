package dev.coffer.compiler.model;

import dev.coffer.internal.mapping.Builtin;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;

/** How the values of a Java type are stored. */
public sealed interface ValueType {
  /** Returns the Java type, boxed. */
  TypeMirror type();

  /** Returns the built-in type that holds the values. */
  Builtin storage();

  /** Returns whether the values are of this built-in type themselves. */
  default boolean is(Builtin builtin) {
    return this instanceof Plain && storage() == builtin;
  }

  /** A type that Coffer knows. */
  record Plain(TypeMirror type, Builtin storage) implements ValueType {}

  /** An enum, stored by name. */
  record Enumerated(TypeMirror type, List<String> names) implements ValueType {
    @Override
    public Builtin storage() {
      return Builtin.STRING;
    }
  }

  /** A type with a pair of converters. */
  record Converted(TypeMirror type, Builtin storage, ExecutableElement to, ExecutableElement from)
      implements ValueType {}
}
