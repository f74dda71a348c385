package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The column types of primitives, text, blobs and enums. The others stand apart, so that a shrinker
 * can drop them.
 */
public final class Types {
  public static final ColumnType<Long> LONG = basic(Long.class, Spellings.NUMBER);
  public static final ColumnType<Integer> INT = basic(Integer.class, Spellings.NUMBER);
  public static final ColumnType<Short> SHORT = basic(Short.class, Spellings.NUMBER);
  public static final ColumnType<Byte> BYTE = basic(Byte.class, Spellings.NUMBER);
  public static final ColumnType<Character> CHAR = basic(Character.class, Spellings.VALUE);
  public static final ColumnType<Boolean> BOOLEAN = basic(Boolean.class, Spellings.BOOLEAN);
  public static final ColumnType<Double> DOUBLE = basic(Double.class, Spellings.NUMBER);
  public static final ColumnType<Float> FLOAT = basic(Float.class, Spellings.NUMBER);
  public static final ColumnType<String> STRING = basic(String.class, Spellings.VALUE);
  public static final ColumnType<byte[]> BLOB = basic(byte[].class, Spellings.VALUE);

  private Types() {}

  /**
   * The ten types share two lambdas, because each lambda is one more class to load as an app
   * starts.
   */
  private static <V> ColumnType<V> basic(Class<V> type, String spelling) {
    return new ColumnType<V>(
        type,
        value -> encode(type.cast(value)),
        stored -> type.cast(decode(type, stored)),
        spelling);
  }

  private static Object encode(Object value) {
    if (value instanceof Long) {
      return value;
    }
    if (value instanceof String) {
      return Stored.checkedText((String) value);
    }
    if (value instanceof Double || value instanceof Float) {
      return Stored.checkedReal(((Number) value).doubleValue());
    }
    if (value instanceof Boolean) {
      return (Boolean) value ? 1L : 0L;
    }
    if (value instanceof byte[]) {
      return Stored.checkedBlob((byte[]) value);
    }
    return value instanceof Character ? (long) (Character) value : ((Number) value).longValue();
  }

  private static Object decode(Class<?> type, Object stored) {
    if (type == Integer.class) {
      return (int) Stored.asLong(stored, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
    }
    if (type == Boolean.class) {
      return Stored.asBoolean(stored);
    }
    if (type == Long.class) {
      return Stored.asLong(stored);
    }
    if (type == String.class) {
      return Stored.asString(stored);
    }
    if (type == Double.class) {
      return Stored.asDouble(stored);
    }
    if (type == Float.class) {
      return Stored.asFloat(stored);
    }
    if (type == Short.class) {
      return (short) Stored.asLong(stored, Short.MIN_VALUE, Short.MAX_VALUE, "a short");
    }
    if (type == Byte.class) {
      return (byte) Stored.asLong(stored, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
    }
    if (type == Character.class) {
      return (char) Stored.asLong(stored, Character.MIN_VALUE, Character.MAX_VALUE, "a char");
    }
    return Stored.asBlob(stored);
  }

  /**
   * Returns the type of an enum. The names are spelled out, so that obfuscation cannot change them.
   */
  public static <E extends Enum<E>> ColumnType<E> enumeration(
      Class<E> type, E[] constants, String... names) {
    Map<E, String> nameOf = new HashMap<>();
    Map<Object, E> named = new HashMap<>();
    for (int i = 0; i < constants.length; i++) {
      nameOf.put(constants[i], names[i]);
      named.put(names[i], constants[i]);
    }
    return new ColumnType<E>(
        type,
        value -> {
          String name = nameOf.get(value);
          if (name == null) {
            throw new MappingException(
                "the constant " + value + " is newer than the generated code");
          }
          return name;
        },
        stored -> {
          E value = named.get(stored);
          if (value == null) {
            throw Stored.refusal(stored, "one of " + Arrays.toString(names));
          }
          return value;
        },
        Spellings.VALUE);
  }
}
