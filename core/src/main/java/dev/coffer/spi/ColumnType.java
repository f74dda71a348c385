package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.Transform;
import dev.coffer.internal.value.Affinity;
import dev.coffer.internal.value.DecimalOrder;
import dev.coffer.internal.value.EnumFallback;
import dev.coffer.internal.value.MomentOrder;
import dev.coffer.internal.value.SortKey;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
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
  private final boolean converted;
  private final boolean seesNull;
  private final String spelling;
  private final @Nullable SortKey sortKey;

  /** The class of the stored values that need no decoding, or null if all do. */
  private final @Nullable Class<?> storedAsItIs;

  /** Makes a built-in type whose stored values sort as they are. */
  ColumnType(Class<?> javaType, Coder<V, Object> to, Coder<Object, V> from, String spelling) {
    this(
        javaType,
        isStoredClass(javaType) ? javaType : null,
        to,
        from,
        spelling,
        null,
        false,
        false);
  }

  ColumnType(
      Class<?> type, Coder<V, Object> to, Coder<Object, V> from, String spelling, SortKey key) {
    this(type, null, to, from, spelling, key, false, false);
  }

  private ColumnType(
      Class<?> javaType,
      @Nullable Class<?> storedAsItIs,
      Coder<V, Object> encoder,
      Coder<Object, V> decoder,
      String spelling,
      @Nullable SortKey sortKey,
      boolean converted,
      boolean seesNull) {
    this.javaType = javaType;
    this.encoder = encoder;
    this.decoder = decoder;
    this.spelling = spelling;
    this.sortKey = sortKey;
    this.converted = converted;
    this.seesNull = seesNull;
    this.storedAsItIs = storedAsItIs;
  }

  /** Returns the result of {@code typeof} for the values that need no decoding, or "null". */
  public String storageAsItIs() {
    if (storedAsItIs == Long.class || storedAsItIs == Double.class) {
      return storedAsItIs == Long.class ? "integer" : "real";
    }
    return storedAsItIs == null ? "null" : storedAsItIs == String.class ? "text" : "blob";
  }

  private static boolean isStoredClass(Class<?> type) {
    return type == Long.class
        || type == Double.class
        || type == String.class
        || type == byte[].class;
  }

  /**
   * Returns a type with its own two functions, which never see null. What they throw passes
   * through.
   */
  public static <V> ColumnType<V> of(
      Class<?> javaType,
      Transform<V, @Nullable Object> encoder,
      Transform<Object, @Nullable V> decoder) {
    return new ColumnType<V>(
        javaType, null, encoder::apply, decoder::apply, Spellings.VALUE, null, false, false);
  }

  /**
   * Like {@link #of}, but the functions also decide what null is stored as, and what NULL is read
   * as.
   */
  public static <V> ColumnType<V> seeingNull(
      Class<?> javaType,
      Transform<@Nullable V, @Nullable Object> encoder,
      Transform<@Nullable Object, @Nullable V> decoder) {
    return new ColumnType<V>(
        javaType, null, encoder::apply, decoder::apply, Spellings.VALUE, null, false, true);
  }

  /** Returns the class of the values, boxed and erased. */
  public Class<?> javaType() {
    return javaType;
  }

  /** Returns whether the stored text is a decimal number, to be compared as one. */
  public boolean isDecimal() {
    return sortKey instanceof DecimalOrder;
  }

  /**
   * Returns whether the stored text is a moment and then a time zone, of which comparisons see only
   * the moment.
   */
  public boolean isZoned() {
    return sortKey instanceof MomentOrder;
  }

  /** Returns the one of {@link Spellings} in which this encodes values. */
  public String spelling() {
    return spelling;
  }

  /** Returns what to compare in place of the stored values, or null if those sort as they are. */
  public @Nullable SortKey sortKey() {
    return sortKey;
  }

  /** Returns the rule for unknown names, if this is an enum with a fallback constant. */
  public @Nullable EnumFallback fallback() {
    return sortKey instanceof EnumFallback ? (EnumFallback) sortKey : null;
  }

  /** Returns whether a pair of converters made this type. */
  public boolean isConverted() {
    return converted;
  }

  /**
   * Returns this type of an enum, but reading any text that names no constant as {@code fallback}.
   */
  public ColumnType<V> withFallback(V fallback, String... otherNames) {
    EnumFallback rule = new EnumFallback(String.valueOf(encode(fallback)), otherNames);
    return new ColumnType<V>(
        javaType,
        encoder,
        stored -> rule.isUnknown(stored) ? fallback : decode(stored),
        spelling,
        rule);
  }

  /** Returns the value to bind, or throws a {@link MappingException} if none would be exact. */
  public @Nullable Object encode(V value) {
    return encoder.apply(value);
  }

  /** Returns the value that {@code stored} means, or throws a {@link MappingException}. */
  public @Nullable V decode(Object stored) {
    return decoder.apply(stored);
  }

  /** Like {@link #decode}, but it also refuses what a {@code float} would round. */
  public @Nullable V decodeExactly(Object stored) {
    if (javaType == Float.class) {
      Stored.checkFloat(stored);
    }
    return decode(stored);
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
    return new ColumnType<W>(
        type,
        null,
        value -> {
          V converted = convert(to, value);
          return converted == null ? null : encode(converted);
        },
        stored -> {
          V decoded = decode(stored);
          return decoded == null ? null : convert(from, decoded);
        },
        spelling,
        fallback() == null ? sortKey : null,
        true,
        false);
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
    return new ColumnType<V>(
        javaType,
        null,
        value -> {
          Object stored = encode(value);
          if (stored == null) {
            return null;
          }
          Object altered = affinity.apply(stored);
          if (!altered.equals(stored) && !readsBackAs(altered, stored)) {
            throw new MappingException("a column of type " + sqlType + " would alter the value");
          }
          return altered;
        },
        decoder,
        spelling,
        sortKey,
        converted,
        false);
  }

  private boolean readsBackAs(Object altered, Object stored) {
    if (isDecimal()) {
      return Stored.asDecimal(altered).compareTo(Stored.asDecimal(stored)) == 0;
    }
    V read = decode(altered);
    return read != null && stored.equals(encode(read));
  }
}
