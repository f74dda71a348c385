package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.Transform;
import dev.coffer.internal.value.Affinity;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one Java type are stored. Immutable. It sees null only if {@link #seeingNull}
 * made it.
 */
public final class ColumnType<V> {
  /** One of a pair of converters. */
  @FunctionalInterface
  public interface Conversion<A, B> {
    /** Converts a value, which is not null. */
    @Nullable B apply(A value) throws Exception;
  }

  @FunctionalInterface
  interface Coder<A, B> {
    @Nullable B apply(A value);
  }

  private final Class<?> javaType;
  private final Coder<V, Object> encoder;
  private final Coder<Object, V> decoder;
  private final boolean decimal;
  private final boolean converted;
  private boolean seesNull;
  private boolean zoned;

  /** The class of the stored values that need no decoding, or null if all do. */
  private @Nullable Class<V> storedAsItIs;

  /**
   * For an enum with a fallback constant, the names of its constants, with the fallback's first.
   */
  private List<String> namesWithFallback = Collections.emptyList();

  ColumnType(Class<?> javaType, Coder<V, Object> encoder, Coder<Object, V> decoder) {
    this(javaType, encoder, decoder, false, false);
  }

  ColumnType(
      Class<?> javaType,
      Coder<V, Object> encoder,
      Coder<Object, V> decoder,
      boolean decimal,
      boolean converted) {
    this.converted = converted;
    this.javaType = javaType;
    this.encoder = encoder;
    this.decoder = decoder;
    this.decimal = decimal;
  }

  /**
   * Returns a type with its own two functions, which never see null. What they throw passes
   * through.
   */
  public static <V> ColumnType<V> of(
      Class<?> javaType,
      Transform<V, @Nullable Object> encoder,
      Transform<Object, @Nullable V> decoder) {
    return new ColumnType<V>(javaType, encoder::apply, decoder::apply);
  }

  /**
   * Like {@link #of}, but the functions also decide what null is stored as, and what NULL is read
   * as.
   */
  public static <V> ColumnType<V> seeingNull(
      Class<?> javaType,
      Transform<@Nullable V, @Nullable Object> encoder,
      Transform<@Nullable Object, @Nullable V> decoder) {
    ColumnType<V> type = new ColumnType<V>(javaType, encoder::apply, decoder::apply);
    type.seesNull = true;
    return type;
  }

  /** Returns the class of the values, boxed and erased. */
  public Class<?> javaType() {
    return javaType;
  }

  /** Returns whether the stored text is a decimal number, to be compared as one. */
  public boolean isDecimal() {
    return decimal;
  }

  /**
   * Returns whether the stored text is a moment and then a time zone, of which comparisons see only
   * the moment.
   */
  public boolean isZoned() {
    return zoned;
  }

  ColumnType<V> zoned() {
    zoned = true;
    return this;
  }

  ColumnType<V> storedAsItIs(Class<V> type) {
    storedAsItIs = type;
    return this;
  }

  /** Returns whether a pair of converters made this type. */
  public boolean isConverted() {
    return converted;
  }

  /**
   * Returns this type of an enum, but reading any text that names no constant as {@code fallback}.
   */
  public ColumnType<V> withFallback(V fallback, String... otherNames) {
    List<String> names = new ArrayList<>(Arrays.asList(otherNames));
    names.add(0, String.valueOf(encode(fallback)));
    Set<Object> known = new HashSet<Object>(names);
    ColumnType<V> type =
        new ColumnType<V>(
            javaType,
            encoder,
            stored ->
                stored instanceof String && !known.contains(stored) ? fallback : decode(stored));
    type.namesWithFallback = Collections.unmodifiableList(names);
    return type;
  }

  /**
   * For an enum with a fallback constant, returns that one's name and then the others'. Else
   * returns none.
   */
  public List<String> namesWithFallback() {
    return namesWithFallback;
  }

  /** Returns the value to bind, or throws a {@link MappingException} if none would be exact. */
  public @Nullable Object encode(V value) {
    return encoder.apply(value);
  }

  /** Returns the value that {@code stored} means, or throws a {@link MappingException}. */
  public @Nullable V decode(Object stored) {
    return decoder.apply(stored);
  }

  /** Like {@link #encode}, for a value that may be null. */
  @SuppressWarnings("NullAway") // Only an encoder that takes null gets it.
  public @Nullable Object encodeNullable(@Nullable V value) {
    return value == null && !seesNull ? null : encoder.apply(value);
  }

  /** Like {@link #decode}, for a value that may be NULL. */
  @SuppressWarnings({
    "NullAway",
    "unchecked"
  }) // Only a decoder that takes null gets it, and the class is checked.
  public @Nullable V decodeNullable(@Nullable Object stored) {
    if (stored == null) {
      return seesNull ? decoder.apply(null) : null;
    }
    return stored.getClass() == storedAsItIs ? (V) stored : decoder.apply(stored);
  }

  /** Returns the type of values that a pair of converters turns into this type and back. */
  public <W> ColumnType<W> converted(Class<?> type, Conversion<W, V> to, Conversion<V, W> from) {
    ColumnType<W> result =
        new ColumnType<W>(
            type,
            value -> {
              V converted = convert(to, value);
              return converted == null ? null : encode(converted);
            },
            stored -> {
              V decoded = decode(stored);
              return decoded == null ? null : convert(from, decoded);
            },
            decimal,
            true);
    result.zoned = zoned;
    return result;
  }

  private static <A, B> @Nullable B convert(Conversion<A, B> converter, A value) {
    try {
      return converter.apply(value);
    } catch (Exception e) {
      throw new MappingException("its converter threw " + e.getClass().getName(), e);
    }
  }

  /**
   * Returns this type in a column of another declared type, which refuses what SQLite would alter
   * there.
   */
  public ColumnType<V> declaredAs(String sqlType) {
    Affinity affinity = Affinity.of(sqlType);
    ColumnType<V> type =
        new ColumnType<V>(
            javaType,
            value -> {
              Object stored = encode(value);
              if (stored == null) {
                return null;
              }
              Object altered = affinity.apply(stored);
              if (!altered.equals(stored) && !readsBackAs(altered, stored)) {
                throw new MappingException(
                    "a column of type " + sqlType + " would alter the value");
              }
              return altered;
            },
            decoder,
            decimal,
            converted);
    type.namesWithFallback = namesWithFallback;
    type.zoned = zoned;
    return type;
  }

  private boolean readsBackAs(Object altered, Object stored) {
    if (decimal) {
      return Stored.asDecimal(altered).compareTo(Stored.asDecimal(stored)) == 0;
    }
    V read = decode(altered);
    return read != null && stored.equals(encode(read));
  }
}
