package dev.coffer.reflect;

import dev.coffer.MappingException;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.internal.mapping.FieldNames;
import dev.coffer.internal.value.AboveApi21;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields, supertypes and annotations of a class by reflection, and turns reflection's
 * checked exceptions into Coffer's.
 */
final class Members {
  private Members() {}

  static <A extends AccessibleObject> A open(A member) {
    try {
      member.setAccessible(true);
      return member;
    } catch (RuntimeException e) {
      throw new MappingException(
          "Cannot reach " + member + ". Open its package to dev.coffer.reflect.", e);
    }
  }

  static @Nullable Object invoke(Method method, @Nullable Object target, Object... args) {
    try {
      return method.invoke(target, args);
    } catch (ReflectiveOperationException e) {
      throw failure(method, e);
    }
  }

  /**
   * Returns the exception to throw for a failed reflective call. An unchecked exception from the
   * program's own code is passed on as it is.
   */
  static RuntimeException failure(Object member, ReflectiveOperationException e) {
    return e.getCause() instanceof RuntimeException
        ? (RuntimeException) e.getCause()
        : new MappingException("Cannot use " + member + ".", e);
  }

  /** Returns a class and its supertypes, supertypes first, leaving out the platform's classes. */
  static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> parents = new ArrayList<>(Arrays.asList(type.getInterfaces()));
    parents.add(0, type.getSuperclass());
    Set<Class<?>> types = new LinkedHashSet<>();
    for (Class<?> parent : parents) {
      if (parent != null && !FieldNames.isPlatform(parent.getName())) {
        types.addAll(lineage(parent));
      }
    }
    types.add(type);
    return new ArrayList<>(types);
  }

  /** Returns the fields that could be stored, inherited ones first. */
  static List<Field> fields(Class<?> owner) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> each : lineage(owner)) {
      for (Field field : each.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !Modifier.isTransient(field.getModifiers())
            && !field.isSynthetic()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /**
   * Returns whether reflection lists fields in the order in which they were declared. Android's
   * runtime sorts them by name.
   */
  static boolean knowsFieldOrder() {
    return !"Dalvik".equals(System.getProperty("java.vm.name"));
  }

  static List<String> names(List<Field> fields) {
    List<String> names = new ArrayList<>();
    for (Field field : fields) {
      names.add(field.getName());
    }
    return names;
  }

  /** Fills in a type variable that {@code owner} or one of the classes above it has bound. */
  static Type resolve(Type type, Type owner) {
    Class<?> raw = ValueKinds.raw(owner);
    Type parent = raw.getGenericSuperclass();
    Type own = parent == null ? type : resolve(type, parent);
    int index = Arrays.<Type>asList(raw.getTypeParameters()).indexOf(own);
    return index >= 0 && owner instanceof ParameterizedType
        ? ((ParameterizedType) owner).getActualTypeArguments()[index]
        : own;
  }

  /** Returns the annotations of a field, its type and its getter. */
  static List<Annotation> annotations(Field field, Class<?> owner) {
    List<String> getters = FieldNames.getters(field.getName(), names(fields(owner)));
    List<Annotation> all = new ArrayList<>(Arrays.asList(field.getAnnotations()));
    List<Class<?>> nearestFirst = lineage(owner);
    Collections.reverse(nearestFirst);
    for (Class<?> each : nearestFirst) {
      for (Method method : each.getDeclaredMethods()) {
        if (method.getParameterTypes().length == 0
            && !Modifier.isStatic(method.getModifiers())
            && getters.contains(method.getName())) {
          for (Annotation annotation : method.getAnnotations()) {
            // A getter of another type tells nothing about the field's nullness.
            if (isCoffers(annotation) || field.getType().isAssignableFrom(method.getReturnType())) {
              all.add(annotation);
            }
          }
        }
      }
    }
    if (hasMethod(Field.class, "getAnnotatedType")) {
      Collections.addAll(all, typeAnnotations(field));
    }
    return all;
  }

  static boolean isCoffers(Annotation annotation) {
    return Objects.equals(annotation.annotationType().getPackage(), Table.class.getPackage());
  }

  @AboveApi21
  private static Annotation[] typeAnnotations(Field field) {
    return field.getAnnotatedType().getAnnotations();
  }

  /** Returns a parameter's name, or null if the class file or the platform does not tell. */
  static @Nullable String parameterName(Constructor<?> constructor, int index) {
    return hasMethod(Constructor.class, "getParameters") ? declaredName(constructor, index) : null;
  }

  @AboveApi21
  private static @Nullable String declaredName(Constructor<?> constructor, int index) {
    Parameter parameter = constructor.getParameters()[index];
    return parameter.isNamePresent() ? parameter.getName() : null;
  }

  private static boolean hasMethod(Class<?> type, String name) {
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the distinct annotations of the given type, including repeated ones in a container. */
  static <A extends Annotation> List<A> all(List<Annotation> annotations, Class<A> type) {
    Set<A> found = new LinkedHashSet<>();
    for (Annotation annotation : annotations) {
      for (Annotation each :
          annotation instanceof Index.List
              ? ((Index.List) annotation).value()
              : annotation instanceof References.List
                  ? ((References.List) annotation).value()
                  : new Annotation[] {annotation}) {
        if (type.isInstance(each)) {
          found.add(type.cast(each));
        }
      }
    }
    return new ArrayList<>(found);
  }

  static <A extends Annotation> @Nullable A one(List<Annotation> annotations, Class<A> type) {
    List<A> found = all(annotations, type);
    return found.isEmpty() ? null : found.get(0);
  }
}
