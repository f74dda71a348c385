package dev.coffer.reflect;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.annotation.Converter;
import dev.coffer.annotation.EnumValue;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.spi.ColumnType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how a Java type is stored: as a built-in type, as an enum's name, or through a pair of
 * {@code @Converter} methods in the given classes or in the type itself.
 */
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
      return new ValueKind(builtin);
    }
    return raw(type).isEnum() ? enumeration(raw(type)) : null;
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
  private static <E extends Enum<E>> ValueKind enumeration(Class<?> type) {
    E[] constants = (E[]) type.getEnumConstants();
    Map<String, @Nullable EnumValue> annotations = new LinkedHashMap<>();
    for (E constant : constants) {
      annotations.put(constant.name(), null);
    }
    for (Field field : type.getDeclaredFields()) {
      if (field.isEnumConstant() && annotations.containsKey(field.getName())) {
        annotations.put(field.getName(), field.getAnnotation(EnumValue.class));
      }
    }
    String description = JavaType.describe(type.getName(), annotations);
    List<String> names = new ArrayList<>(annotations.keySet());
    ColumnType<E> stored =
        dev.coffer.spi.Types.enumeration((Class<E>) type, constants, names.toArray(new String[0]));
    int fallback = names.indexOf(new JavaType(description).fallback());
    if (fallback >= 0) {
      names.remove(fallback);
      stored = stored.withFallback(constants[fallback], names.toArray(new String[0]));
    }
    return new ValueKind(stored, Builtin.STRING, description);
  }

  private static @Nullable ValueKind pair(Method to) {
    Builtin storage = builtin(to.getGenericReturnType());
    if (!Builtin.convertsTowardsStorage(builtin(input(to)), storage)) {
      return null;
    }
    for (Method from : converters(to.getDeclaringClass())) {
      if (boxed(from.getGenericReturnType()).equals(input(to)) && builtin(input(from)) == storage) {
        ValueKind stored = new ValueKind(requireNonNull(storage));
        return new ValueKind(
            stored.type.<Object>converted(
                raw(input(to)),
                value -> Members.invoke(to, null, value),
                value -> Members.invoke(from, null, value)),
            storage,
            JavaType.describe(
                input(to) instanceof Class ? raw(input(to)).getName() : input(to).toString(),
                to.getDeclaringClass().getSimpleName() + "." + to.getName(),
                storage));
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
