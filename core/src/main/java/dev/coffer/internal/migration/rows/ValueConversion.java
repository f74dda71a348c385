package dev.coffer.internal.migration.rows;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.value.DurationText;
import dev.coffer.internal.value.Stored;
import dev.coffer.internal.value.Timestamp;
import dev.coffer.spi.ValueTypes;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the stored values of one Java type as another type stores them, where there is one
 * sensible way. A value for which there is none stays as it is, for the checks to find. It must not
 * use java.time, which an older build's platform may lack.
 *
 * <p>Some conversions lose detail, as an Instant loses its microseconds to a Date. An upgrade then
 * puts the original in a <em>detail column</em> beside the value. It comes back with the finer type
 * if the value has not changed meanwhile.
 */
public final class ValueConversion {
  /** As milliseconds, a smaller number is before March 1973, and much more likely means seconds. */
  private static final long LEAST_LIKELY_MILLIS = 100_000_000_000L;

  /**
   * As milliseconds, a larger number is after the year 5000, and more likely means microseconds.
   */
  private static final long GREATEST_LIKELY_MILLIS = 1000 * LEAST_LIKELY_MILLIS;

  private final JavaType from;
  private final JavaType to;
  private final boolean down;

  /** Whether a number that becomes a Duration is known to count nanoseconds. */
  private final boolean countsNanos;

  private final Map<String, String> renamedConstants = new HashMap<>();

  private ValueConversion(JavaType from, JavaType to, boolean down, boolean countsNanos) {
    this.countsNanos = countsNanos;
    this.from = from;
    this.to = to;
    this.down = down;
    for (String constant : to.constants.keySet()) {
      for (String former : to.formerNames(constant)) {
        // A former name may be a constant again. Its stored values are then renamed only by the
        // upgrade that brings the was, since afterwards they mean the new constant.
        if (!to.constants.containsKey(former)
            || (!down
                && from.constants.containsKey(former)
                && !from.formerNames(constant).contains(former))) {
          renamedConstants.put(former, constant);
        }
      }
    }
    for (String constant : down ? from.constants.keySet() : Collections.<String>emptySet()) {
      for (String former : from.formerNames(constant)) {
        if (to.constants.containsKey(former)
            && !to.formerNames(constant).contains(former)
            && (!to.constants.containsKey(constant) || isFormerName(constant))) {
          renamedConstants.put(constant, former);
        }
      }
    }
  }

  /** Reads what {@link #fields} gave. */
  public static ValueConversion of(List<String> fields) {
    return new ValueConversion(
        new JavaType(fields.get(0)),
        new JavaType(fields.get(1)),
        fields.contains("down"),
        !fields.contains("unitless"));
  }

  /** Returns this as texts, for a plan. */
  public List<String> fields() {
    return Arrays.asList(from.text, to.text, down ? "down" : "up", countsNanos ? "" : "unitless");
  }

  /** Returns this for numbers of which nobody has said that they count nanoseconds. */
  public ValueConversion withUnknownUnit() {
    return new ValueConversion(from, to, down, false);
  }

  private boolean isFormerName(String name) {
    boolean found = false;
    for (List<String> former : from.constants.values()) {
      found |= former.contains(name);
    }
    return found;
  }

  /** Returns null if no value can need rewriting. {@code down} is set for a downgrade. */
  public static @Nullable ValueConversion between(JavaType from, JavaType to, boolean down) {
    if (from.text.equals(to.text)
        || (from.is(Builtin.DATE, Builtin.LONG) && to.is(Builtin.DATE, Builtin.LONG))) {
      return null;
    }
    ValueConversion conversion = new ValueConversion(from, to, down, true);
    boolean rewrites =
        conversion.isBetweenTimes()
            || !conversion.renamedConstants.isEmpty()
            || (from.is(Builtin.FLOAT) && to.is(Builtin.BIG_DECIMAL, Builtin.STRING))
            || (to.is(Builtin.FLOAT) && from.is(Builtin.BIG_DECIMAL, Builtin.STRING))
            || to.is(Builtin.UUID, Builtin.LOCAL_TIME, Builtin.DURATION)
            || (from.is(Builtin.DURATION) && to.is(Builtin.STRING))
            || (down
                && to.isConverted()
                && to.storage == Builtin.STRING
                && (isZoned(from) || from.is(Builtin.DURATION)))
            || (to.is(Builtin.BOOLEAN) && from.storage != Builtin.LONG && !from.is(Builtin.INT))
            || (to.is(Builtin.CHAR, Builtin.BLOB) && from.is(Builtin.STRING))
            || (to.is(Builtin.STRING)
                && (from.is(Builtin.CHAR) || (down && (isTime(from) || from.is(Builtin.BOOLEAN)))));
    return rewrites ? conversion : null;
  }

  /**
   * Returns an upgrade's conversion, if a value in the old form cannot be meant as one in the new.
   */
  public static @Nullable ValueConversion ofCopies(JavaType from, JavaType to) {
    ValueConversion conversion =
        from.text.isEmpty() || to.is(Builtin.STRING, Builtin.DURATION)
            ? null
            : between(from, to, false);
    return conversion != null
            && Collections.disjoint(conversion.renamedConstants.keySet(), to.constants.keySet())
        ? conversion
        : null;
  }

  private static boolean isTime(JavaType type) {
    return type.is(Builtin.DATE, Builtin.LOCAL_DATE) || hasNanos(type);
  }

  private static boolean hasNanos(JavaType type) {
    return type.is(Builtin.INSTANT, Builtin.LOCAL_DATE_TIME, Builtin.SQL_TIMESTAMP)
        || isZoned(type);
  }

  private static boolean isZoned(JavaType type) {
    return type.is(Builtin.OFFSET_DATE_TIME, Builtin.ZONED_DATE_TIME);
  }

  public boolean isBetweenTimes() {
    return isTime(to) || (to.is(Builtin.LONG) && isTime(from));
  }

  /** Returns the new value and the text for its detail column, or null if the value stays. */
  public @Nullable Object @Nullable [] replacementAndDetail(Object stored) {
    Object converted = convert(stored);
    return converted.equals(stored)
        ? null
        : new @Nullable Object[] {converted, detail(stored, converted)};
  }

  /** Returns whether two values may become one. */
  public boolean mayLoseDetail() {
    // The day of a moment depends on the time zone, so only a downgrade may take that of UTC.
    return to.is(Builtin.LOCAL_DATE)
        ? from.is(Builtin.LOCAL_DATE_TIME) || (down && isTime(from))
        : to.is(Builtin.DATE, Builtin.LONG)
            ? hasNanos(from)
            : isZoned(from) && isTime(to) && !isZoned(to);
  }

  /** Returns what the detail column holds for a value: the new form, a bar, and the exact time. */
  private @Nullable String detail(Object stored, Object converted) {
    if (!isBetweenTimes() || converted.equals(stored)) {
      return null;
    }
    if (isZoned(from) && !isZoned(to)) {
      return converted + "|" + stored;
    }
    Timestamp exact = time(stored).inUtc();
    Timestamp kept =
        converted instanceof Long
            ? Timestamp.ofMillis((Long) converted)
            : Timestamp.parse(converted);
    boolean same = kept.epochSeconds() == exact.localSeconds && kept.nanos == exact.nanos;
    return same ? null : converted + "|" + exact.utcText();
  }

  /** Returns the new name of a constant, or the name itself. */
  public String renamed(String constant) {
    String name = renamedConstants.get(constant);
    return name == null ? constant : name;
  }

  /**
   * Returns the value to store, which is {@code stored} itself if there is nothing to do or no way.
   */
  public Object convert(Object stored) {
    try {
      return to.isEnum()
          ? (stored instanceof String ? renamed((String) stored) : stored)
          : toBuiltin(stored);
    } catch (MappingException noWay) {
      return stored;
    }
  }

  private Object toBuiltin(Object stored) {
    switch (requireNonNull(to.storage)) {
      case UUID:
        return ValueTypes.UUID.decode(stored) + "";
      case BOOLEAN:
        return Stored.asBoolean(stored) ? 1L : 0L;
      case CHAR:
        return stored instanceof String && ((String) stored).length() == 1
            ? (Object) (long) ((String) stored).charAt(0)
            : stored;
      case LOCAL_TIME:
        return stored instanceof String && ((String) stored).matches("[0-9:.]+")
            ? Timestamp.parse("1970-01-01 " + stored).timeText()
            : stored;
      case BLOB:
        return stored instanceof String
            ? ((String) stored).getBytes(StandardCharsets.UTF_8)
            : stored;
      case STRING:
      case BIG_DECIMAL:
        return from.is(Builtin.FLOAT) ? printFloat(stored) : toText(stored);
      case FLOAT:
        return toFloat(stored);
      case DURATION:
        return toDuration(stored);
      default:
        return toTime(stored);
    }
  }

  /**
   * A number may be in any unit. Unless that is known, it becomes text that no Duration reads, for
   * the checks to find.
   */
  private Object toDuration(Object stored) {
    if (stored instanceof String && ((String) stored).startsWith("P")) {
      return DurationText.nanos((String) stored);
    }
    return countsNanos || Stored.asLong(stored) == 0 ? stored : stored + " in an unknown unit";
  }

  /** A float is stored as a double, whose digits are not those that the user saw. */
  private Object printFloat(Object stored) {
    float value = stored instanceof Double ? ((Double) stored).floatValue() : Float.NaN;
    if (Float.isInfinite(value) || !stored.equals((double) value)) {
      return stored;
    }
    String text = Float.toString(value);
    return to.is(Builtin.STRING) ? text : new BigDecimal(text).toPlainString();
  }

  private Object toFloat(Object stored) {
    BigDecimal number = Stored.asDecimal(stored);
    float value = number.floatValue();
    boolean printsSame =
        from.is(Builtin.STRING)
            ? stored.equals(Float.toString(value))
            : !Float.isInfinite(value)
                && new BigDecimal(Float.toString(value)).compareTo(number) == 0;
    return printsSame ? (Object) (double) value : stored;
  }

  /** Writes a value as {@code toString()} does, which is what a String field most likely held. */
  private Object toText(Object stored) {
    if (from.is(Builtin.DURATION)) {
      return DurationText.of(Stored.asLong(stored));
    }
    if (from.is(Builtin.CHAR, Builtin.BOOLEAN)) {
      return !(stored instanceof Long)
          ? stored
          : from.is(Builtin.CHAR)
              ? Stored.checkedText(
                  String.valueOf((char) Stored.asLong(stored, 0, Character.MAX_VALUE, "a char")))
              : String.valueOf(Stored.asBoolean(stored));
    }
    Timestamp time = time(stored);
    return from.is(Builtin.LOCAL_DATE)
        ? stored
        : isZoned(from)
            ? time.isoText()
            : time.dateText()
                + "T"
                + time.timeText()
                + (from.is(Builtin.LOCAL_DATE_TIME) ? "" : "Z");
  }

  private Object toTime(Object stored) {
    if (to.is(Builtin.DATE, Builtin.LONG)) {
      Timestamp time = stored instanceof String ? Timestamp.parse(stored) : null;
      return time != null && (time.nanos % 1_000_000 == 0 || mayLoseDetail())
          ? (Object) time.epochMillis()
          : stored;
    }
    Timestamp time = time(stored);
    if (to.is(Builtin.LOCAL_DATE)) {
      return time.isMidnight() || mayLoseDetail() ? time.dateText() : stored;
    }
    return isZoned(to) ? time.zonedText(time.zone) : time.utcText();
  }

  private Timestamp time(Object stored) {
    // A late rename has merged the number into a column for text.
    if (from.is(Builtin.DATE, Builtin.LONG)
        && stored instanceof String
        && ((String) stored).matches("-?[0-9]{1,18}")) {
      return time(Long.valueOf((String) stored));
    }
    if (!(stored instanceof Long)) {
      return Timestamp.parse(stored);
    }
    long size = Math.abs((Long) stored);
    // On the way down, the number is what an upgrade has made of a time.
    if (!down
        && from.storage != Builtin.DATE
        && size != 0
        && (size < LEAST_LIKELY_MILLIS || size > GREATEST_LIKELY_MILLIS)) {
      throw Stored.refusal(stored, "clearly milliseconds");
    }
    return Timestamp.ofMillis((Long) stored);
  }

  /** Returns whether every value of one type becomes a value of another. */
  public static boolean alwaysFits(JavaType from, JavaType to) {
    if (from.text.equals(to.text) || to.is(Builtin.ANY)) {
      return true;
    }
    if (to.isEnum()) {
      ValueConversion conversion = new ValueConversion(from, to, false, true);
      boolean fits = from.isEnum();
      for (String constant : from.constants.keySet()) {
        fits &= to.constants.containsKey(conversion.renamed(constant));
      }
      return fits || (!to.fallback().isEmpty() && from.storage == Builtin.STRING);
    }
    Builtin old = from.storage;
    if (old == null || to.storage == null || to.isConverted()) {
      return false;
    }
    boolean small = old == Builtin.BOOLEAN || (old.isInteger() && old != Builtin.LONG);
    switch (to.storage) {
      case STRING:
        return old != Builtin.BLOB && old != Builtin.ANY;
      case LONG:
        return small || old == Builtin.LONG || old == Builtin.CHAR || isTime(from);
      case INT:
      case SHORT:
      case BYTE:
        return small && (old == Builtin.BOOLEAN || old.compareTo(to.storage) >= 0);
      case DOUBLE:
        return small || old == Builtin.FLOAT || old == Builtin.DOUBLE;
      case BIG_DECIMAL:
        return old.isNumber() || old == Builtin.BIG_INTEGER || old == Builtin.BIG_DECIMAL;
      case BIG_INTEGER:
        return old.isInteger() || old == Builtin.BIG_INTEGER;
      case DATE:
        return isTime(from) || old == Builtin.LONG;
      case INSTANT:
      case LOCAL_DATE_TIME:
      case SQL_TIMESTAMP:
      case OFFSET_DATE_TIME:
      case ZONED_DATE_TIME:
        return isTime(from);
      case LOCAL_DATE:
        return from.is(Builtin.LOCAL_DATE_TIME);
      default:
        return old == to.storage;
    }
  }
}
