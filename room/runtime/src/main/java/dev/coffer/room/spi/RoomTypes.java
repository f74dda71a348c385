package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.Transform;
import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.room.internal.LenientValues;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The column types of a Room app. They store any value, and read as leniently as a cursor. Those
 * that end in {@code _OR_ZERO} are for primitives, and read NULL as 0.
 */
@SuppressWarnings("NullAway") // It does not read the type arguments of the functions.
public final class RoomTypes {
  public static final ColumnType<Long> LONG = basic(BasicType.LONG, value -> value);
  public static final ColumnType<Integer> INT = basic(BasicType.INT, Integer::longValue);
  public static final ColumnType<Short> SHORT = basic(BasicType.SHORT, Short::longValue);
  public static final ColumnType<Byte> BYTE = basic(BasicType.BYTE, Byte::longValue);
  public static final ColumnType<Character> CHAR = basic(BasicType.CHAR, value -> (long) value);
  public static final ColumnType<Boolean> BOOLEAN =
      basic(BasicType.BOOLEAN, value -> value ? 1L : 0L);
  public static final ColumnType<Double> DOUBLE = basic(BasicType.DOUBLE, value -> value);
  public static final ColumnType<Float> FLOAT = basic(BasicType.FLOAT, Float::doubleValue);
  public static final ColumnType<String> STRING = basic(BasicType.STRING, value -> value);
  public static final ColumnType<byte[]> BLOB = basic(BasicType.BLOB, value -> value);
  public static final ColumnType<ByteBuffer> BYTE_BUFFER =
      ColumnType.of(
          ByteBuffer.class,
          ByteBuffer::array,
          stored -> ByteBuffer.wrap(LenientValues.asBlob(stored)));
  public static final ColumnType<java.util.UUID> UUID =
      ColumnType.of(java.util.UUID.class, RoomTypes::bytesOf, RoomTypes::uuidOf);

  public static final ColumnType<Long> LONG_OR_ZERO = orZero(BasicType.LONG, LONG);
  public static final ColumnType<Integer> INT_OR_ZERO = orZero(BasicType.INT, INT);
  public static final ColumnType<Short> SHORT_OR_ZERO = orZero(BasicType.SHORT, SHORT);
  public static final ColumnType<Byte> BYTE_OR_ZERO = orZero(BasicType.BYTE, BYTE);
  public static final ColumnType<Character> CHAR_OR_ZERO = orZero(BasicType.CHAR, CHAR);
  public static final ColumnType<Boolean> BOOLEAN_OR_ZERO = orZero(BasicType.BOOLEAN, BOOLEAN);
  public static final ColumnType<Double> DOUBLE_OR_ZERO = orZero(BasicType.DOUBLE, DOUBLE);
  public static final ColumnType<Float> FLOAT_OR_ZERO = orZero(BasicType.FLOAT, FLOAT);

  private RoomTypes() {}

  @SuppressWarnings("unchecked") // A basic type gives values of its own class.
  private static <V> ColumnType<V> basic(BasicType basic, Transform<V, Object> encoder) {
    return ColumnReader.note(
        ColumnType.<V>of(basic.javaType, encoder, stored -> (V) basic.decode(stored)),
        basic.form,
        basic);
  }

  /**
   * Returns a type that goes through the app's converters, which are called for null too. {@code
   * base} is the type as which {@code decoder} reads the stored value before it converts it.
   */
  public static <V> ColumnType<V> converted(
      Class<?> type,
      ColumnType<?> base,
      Transform<@Nullable V, @Nullable Object> encoder,
      Transform<@Nullable Object, @Nullable V> decoder) {
    return ColumnReader.note(
        ColumnType.<V>seeingNull(type, encoder, decoder), ColumnReader.of(base).form, null);
  }

  private static <V> ColumnType<V> orZero(BasicType basic, ColumnType<V> type) {
    return ColumnReader.note(
        ColumnType.<V>seeingNull(
            type.javaType(),
            type::encodeNullable,
            stored -> type.decode(stored == null ? (Object) 0L : stored)),
        basic.form == Form.REAL ? Form.REAL_OR_ZERO : Form.INTEGER_OR_ZERO,
        basic);
  }

  private static byte[] bytesOf(java.util.UUID id) {
    return ByteBuffer.allocate(16)
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits())
        .array();
  }

  private static java.util.UUID uuidOf(Object stored) {
    ByteBuffer bytes = ByteBuffer.wrap(LenientValues.asBlob(stored));
    return new java.util.UUID(bytes.getLong(), bytes.getLong());
  }

  /**
   * Returns the type of an enum, which is stored by name. The names are spelled out, so that
   * obfuscation cannot change them.
   */
  public static <E extends Enum<E>> ColumnType<E> enumeration(
      Class<E> type, E[] constants, String... names) {
    ColumnType<E> exact = Types.enumeration(type, constants, names);
    ColumnType<E> lenient =
        ColumnType.of(
            type,
            exact::encode,
            stored -> {
              try {
                return exact.decode(requireNonNull(LenientValues.asString(stored)));
              } catch (MappingException e) {
                throw new IllegalArgumentException(
                    "Can't convert value to enum, unknown value: " + stored, e);
              }
            });
    return ColumnReader.note(lenient, Form.TEXT, null);
  }

  /**
   * Always throws. The generated code passes it as the encoder or decoder of a type that is only
   * converted in the other direction.
   */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"}) // It never returns.
  public static <V> V missing(@Nullable Object value) {
    throw new UnsupportedOperationException(
        "This type has a @TypeConverter for one direction only. Add the other.");
  }
}
