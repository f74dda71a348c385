package dev.coffer.reflect;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.annotation.Converter;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.spi.ColumnType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out how a type is stored, by the converters of some classes. */
final class ValueKinds {
  private final List<Class<?>> classes;

  ValueKinds(List<Class<?>> classes) {
    this.classes = classes;
  }

  static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType) {
      return (Class<?>) ((ParameterizedType) type).getRawType();
    }
    return type instanceof Class ? (Class<?>) type : Object.class;
  }

  /** Returns a primitive's zero, or null. */
  static @Nullable Object zero(Class<?> type) {
    return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
  }

  static Type boxed(Type type) {
    Object zero = zero(raw(type));
    return zero == null ? type : zero.getClass();
  }

  static @Nullable Builtin builtin(Type type) {
    return Builtin.named(type == byte[].class ? Builtin.BLOB.javaName : raw(boxed(type)).getName());
  }

  @Nullable ValueKind find(Type declared) {
    Type type = boxed(declared);
    Builtin builtin = builtin(type);
    List<Class<?>> owners = new ArrayList<>(classes);
    owners.add(raw(type));
    for (Class<?> owner :
        builtin != null && builtin.isBasic() ? Collections.<Class<?>>emptyList() : owners) {
      for (Method to : converters(owner)) {
        ValueKind kind = input(to).equals(type) ? pair(to) : null;
        if (kind != null) {
          return kind;
        }
      }
    }
    if (builtin != null) {
      return new ValueKind(builtin.type(), builtin, true);
    }
    return raw(type).isEnum() ? new ValueKind(enumeration(raw(type)), Builtin.STRING, false) : null;
  }

  List<ValueKind> converted() {
    List<ValueKind> kinds = new ArrayList<>();
    for (Class<?> owner : classes) {
      for (Method to : converters(owner)) {
        ValueKind kind = pair(to);
        if (kind != null) {
          kinds.add(kind);
        }
      }
    }
    return kinds;
  }

  @SuppressWarnings("unchecked") // The class is an enum.
  private static <E extends Enum<E>> ColumnType<E> enumeration(Class<?> type) {
    E[] constants = (E[]) type.getEnumConstants();
    String[] names = new String[constants.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = constants[i].name();
    }
    return dev.coffer.spi.Types.enumeration((Class<E>) type, constants, names);
  }

  private static @Nullable ValueKind pair(Method to) {
    Builtin storage = builtin(to.getGenericReturnType());
    if (!Builtin.isStoredAs(builtin(input(to)), storage)) {
      return null;
    }
    for (Method from : converters(to.getDeclaringClass())) {
      if (boxed(from.getGenericReturnType()).equals(input(to)) && builtin(input(from)) == storage) {
        ValueKind stored = new ValueKind(requireNonNull(storage).type(), storage, true);
        return new ValueKind(
            stored.type.<Object>converted(
                raw(input(to)),
                value -> Members.invoke(to, null, value),
                value -> Members.invoke(from, null, value)),
            storage,
            false);
      }
    }
    throw new MappingException(
        to + " has no way back. Add the opposite @Converter to the same class.");
  }

  private static Type input(Method method) {
    return boxed(method.getGenericParameterTypes()[0]);
  }

  private static List<Method> converters(Class<?> owner) {
    List<Method> found = new ArrayList<>();
    for (Method method : owner.getDeclaredMethods()) {
      if (method.isAnnotationPresent(Converter.class)
          && Modifier.isStatic(method.getModifiers())
          && method.getParameterTypes().length == 1) {
        found.add(Members.open(method));
      }
    }
    return found;
  }
}
