package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.Stored;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The column types of primitives, text, blobs and enums. The others stand apart, so that a shrinker
 * can drop them.
 */
public final class Types {
  public static final ColumnType<Long> LONG =
      new ColumnType<>(
          Long.class,
          value -> value,
          stored -> stored instanceof Long ? (Long) stored : (Long) Stored.asLong(stored));
  public static final ColumnType<Integer> INT =
      new ColumnType<>(
          Integer.class,
          value -> (long) value,
          stored -> (int) Stored.asLong(stored, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int"));
  public static final ColumnType<Short> SHORT =
      new ColumnType<>(
          Short.class,
          value -> (long) value,
          stored -> (short) Stored.asLong(stored, Short.MIN_VALUE, Short.MAX_VALUE, "a short"));
  public static final ColumnType<Byte> BYTE =
      new ColumnType<>(
          Byte.class,
          value -> (long) value,
          stored -> (byte) Stored.asLong(stored, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte"));
  public static final ColumnType<Character> CHAR =
      new ColumnType<>(
          Character.class,
          value -> (long) value,
          stored ->
              (char) Stored.asLong(stored, Character.MIN_VALUE, Character.MAX_VALUE, "a char"));
  public static final ColumnType<Boolean> BOOLEAN =
      new ColumnType<>(Boolean.class, value -> value ? 1L : 0L, Stored::asBoolean);
  public static final ColumnType<Double> DOUBLE =
      new ColumnType<>(Double.class, Stored::checkedReal, Stored::asDouble);
  public static final ColumnType<Float> FLOAT =
      new ColumnType<>(Float.class, value -> Stored.checkedReal(value), Stored::asFloat);
  public static final ColumnType<String> STRING =
      new ColumnType<>(String.class, Stored::checkedText, Stored::asString);
  public static final ColumnType<byte[]> BLOB =
      new ColumnType<>(byte[].class, Stored::checkedBlob, Stored::asBlob);

  private Types() {}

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
        });
  }
}
