package dev.coffer.room.spi;


import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.Transform;
import dev.coffer.room.internal.Lenient;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The column types of a Room app. They store any value, and read as leniently as a cursor. Those
 * that end in {@code _OR_ZERO} are for primitives, and read NULL as 0.
 */
public final class RoomTypes {
  public static final ColumnType<Long> LONG =
      nullable(
          Long.class,
          value -> value,
          stored -> stored instanceof Long ? (Long) stored : (Long) Lenient.asLong(stored));
  public static final ColumnType<Integer> INT =
      nullable(Integer.class, Integer::longValue, stored -> (int) Lenient.asLong(stored));
  public static final ColumnType<Short> SHORT =
      nullable(Short.class, Short::longValue, stored -> (short) Lenient.asLong(stored));
  public static final ColumnType<Byte> BYTE =
      nullable(Byte.class, Byte::longValue, stored -> (byte) Lenient.asLong(stored));
  public static final ColumnType<Character> CHAR =
      nullable(Character.class, value -> (long) value, stored -> (char) Lenient.asLong(stored));
  public static final ColumnType<Boolean> BOOLEAN =
      nullable(
          Boolean.class, value -> value ? 1L : 0L, stored -> (int) Lenient.asLong(stored) != 0);
  public static final ColumnType<Double> DOUBLE =
      nullable(Double.class, value -> value, Lenient::asDouble);
  public static final ColumnType<Float> FLOAT =
      nullable(Float.class, Float::doubleValue, stored -> (float) Lenient.asDouble(stored));
  public static final ColumnType<String> STRING =
      nullable(String.class, value -> value, Lenient::asString);
  public static final ColumnType<byte[]> BLOB =
      nullable(byte[].class, value -> value, Lenient::asBlob);
  public static final ColumnType<ByteBuffer> BYTE_BUFFER =
      nullable(
          ByteBuffer.class, ByteBuffer::array, stored -> ByteBuffer.wrap(Lenient.asBlob(stored)));
  public static final ColumnType<java.util.UUID> UUID =
      nullable(java.util.UUID.class, RoomTypes::bytesOf, RoomTypes::uuidOf);

  public static final ColumnType<Long> LONG_OR_ZERO = orZero(LONG);
  public static final ColumnType<Integer> INT_OR_ZERO = orZero(INT);
  public static final ColumnType<Short> SHORT_OR_ZERO = orZero(SHORT);
  public static final ColumnType<Byte> BYTE_OR_ZERO = orZero(BYTE);
  public static final ColumnType<Character> CHAR_OR_ZERO = orZero(CHAR);
  public static final ColumnType<Boolean> BOOLEAN_OR_ZERO = orZero(BOOLEAN);
  public static final ColumnType<Double> DOUBLE_OR_ZERO = orZero(DOUBLE);
  public static final ColumnType<Float> FLOAT_OR_ZERO = orZero(FLOAT);

  private RoomTypes() {}

  private static <V> ColumnType<V> nullable(
      Class<V> type, Transform<V, Object> encoder, Transform<Object, @Nullable V> decoder) {
    return ColumnType.of(type, encoder, decoder);
  }

  private static <V> ColumnType<V> orZero(ColumnType<V> type) {
    return ColumnType.seeingNull(
        type.javaType(),
        type::encodeNullable,
        stored -> type.decode(stored == null ? (Object) 0L : stored));
  }

  private static byte[] bytesOf(java.util.UUID id) {
    return ByteBuffer.allocate(16)
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits())
        .array();
  }

  private static java.util.UUID uuidOf(Object stored) {
    ByteBuffer bytes = ByteBuffer.wrap(Lenient.asBlob(stored));
    return new java.util.UUID(bytes.getLong(), bytes.getLong());
  }

  /**
   * Returns the type of an enum, which is stored by name. The names are spelled out, so that
   * obfuscation cannot change them.
   */
  public static <E extends Enum<E>> ColumnType<E> enumeration(
      Class<E> type, E[] constants, String... names) {
    ColumnType<E> exact = Types.enumeration(type, constants, names);
    return ColumnType.of(
        type,
        exact::encode,
        stored -> {
          try {
            return exact.decode(requireNonNull(Lenient.asString(stored)));
          } catch (MappingException e) {
            throw new IllegalArgumentException(
                "Can't convert value to enum, unknown value: " + stored, e);
          }
        });
  }

  /** Stands in for the direction of a converted type that no query needs. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  public static <V> V missing(@Nullable Object value) {
    throw new UnsupportedOperationException(
        "This type has a @TypeConverter for one direction only. Add the other.");
  }
}
