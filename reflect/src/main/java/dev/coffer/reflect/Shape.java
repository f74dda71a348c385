package dev.coffer.reflect;

import dev.coffer.MappingException;
import dev.coffer.RowWriter;
import dev.coffer.annotation.Ignore;
import dev.coffer.internal.mapping.FieldNames;
import dev.coffer.spi.RowReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mapped fields of a class, and the constructor with which its objects are built. */
final class Shape {
  final Slot[] slots;
  private final List<String> fieldNames;
  private final Constructor<?> constructor;

  /** For each of the constructor's parameters, its slot's position. */
  private final int[] arguments;

  private final boolean[] leftToConstructor;

  Shape(Class<?> type, List<Slot> slots) {
    this.slots = slots.toArray(new Slot[0]);
    this.fieldNames = Members.names(Members.fields(type));
    Constructor<?> best = null;
    int[] bestArguments = {};
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      int[] found =
          each.isAnnotationPresent(Ignore.class) || each.isSynthetic() ? null : argumentsOf(each);
      // Prefer the constructor without parameters if no field is final, and otherwise the longest.
      if (found != null
          && (best == null
              || (found.length == 0 && !isImmutable())
              || (found.length > bestArguments.length
                  && (bestArguments.length > 0 || isImmutable())))) {
        best = each;
        bestArguments = found;
      }
    }
    if (best == null || Modifier.isAbstract(type.getModifiers())) {
      throw new MappingException(
          type.getName()
              + " has no constructor that Coffer can call. Add one without parameters, or compile with -parameters and take only mapped fields, by name and type. On Android, even a record has no parameter names otherwise.");
    }
    this.constructor = Members.open(best);
    this.arguments = bestArguments;
    this.leftToConstructor = new boolean[this.slots.length];
    for (int index : arguments) {
      // A field that is not final is set again after construction, because a parameter that was
      // matched by type alone may not really be that field.
      leftToConstructor[index] = isFinal(index);
    }
  }

  private boolean isFinal(int slot) {
    return Modifier.isFinal(slots[slot].field.getModifiers());
  }

  private boolean isImmutable() {
    for (int i = 0; i < slots.length; i++) {
      if (isFinal(i)) {
        return true;
      }
    }
    return false;
  }

  private int @Nullable [] argumentsOf(Constructor<?> candidate) {
    Class<?>[] types = candidate.getParameterTypes();
    int[] found = new int[types.length];
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < types.length; i++) {
      String name = Members.parameterName(candidate, i);
      List<Integer> matches = slotsFor(types[i], name, true);
      matches = matches.isEmpty() ? slotsFor(types[i], name, false) : matches;
      // Without names, two parameters may both seem to be the one field of their type.
      if (matches.size() != 1 || !taken.add(matches.get(0))) {
        return null;
      }
      found[i] = matches.get(0);
    }
    return found;
  }

  /**
   * Returns the positions of the slots that a constructor's parameter may stand for, among either
   * the final fields or the others. If {@code name} is null, the type alone decides.
   */
  private List<Integer> slotsFor(Class<?> type, @Nullable String name, boolean isFinal) {
    List<Integer> matches = new ArrayList<>();
    for (int i = 0; i < slots.length; i++) {
      if (slots[i].field.getType() == type
          && isFinal(i) == isFinal
          && (name == null || FieldNames.isParameter(name, slots[i].field.getName(), fieldNames))) {
        matches.add(i);
      }
    }
    return matches;
  }

  /**
   * Builds an object with null or zero for each of the constructor's arguments, to show its fields'
   * initial values. Returns null if the constructor throws.
   */
  @Nullable Object blank() {
    @Nullable Object[] zeros = new Object[arguments.length];
    for (int i = 0; i < zeros.length; i++) {
      zeros[i] = ValueKinds.zero(slots[arguments[i]].field.getType());
    }
    try {
      return constructor.newInstance(zeros);
    } catch (InvocationTargetException refused) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw Members.failure(constructor, e);
    }
  }

  Object read(RowReader row) {
    @Nullable Object[] values = new Object[slots.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = slots[i].read(row);
    }
    return build(values);
  }

  /** Returns a copy with one field changed. */
  Object with(Object object, Slot changed, @Nullable Object value) {
    @Nullable Object[] values = new Object[slots.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = slots[i].equals(changed) ? value : slots[i].get(object);
    }
    return build(values);
  }

  private Object build(@Nullable Object[] values) {
    @Nullable Object[] given = new Object[arguments.length];
    for (int i = 0; i < given.length; i++) {
      given[i] = values[arguments[i]];
    }
    try {
      Object object = constructor.newInstance(given);
      for (int i = 0; i < values.length; i++) {
        if (!leftToConstructor[i]) {
          slots[i].set(object, values[i]);
        }
      }
      return object;
    } catch (ReflectiveOperationException e) {
      throw Members.failure(constructor, e);
    }
  }

  void write(Object object, RowWriter row) {
    for (Slot slot : slots) {
      slot.write(object, row);
    }
  }
}
