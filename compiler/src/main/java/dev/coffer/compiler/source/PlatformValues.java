package dev.coffer.compiler.source;

import dev.coffer.internal.mapping.Builtin;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the JDK fields and calls that always give the same value, such as {@code
 * BigDecimal.ZERO} and {@code LocalDate.of(2020, 1, 1)}. Its methods return null for any other.
 */
final class PlatformValues {
  private static final Map<String, Object> FIELDS =
      Map.ofEntries(
          Map.entry("java.lang.Boolean.TRUE", true),
          Map.entry("java.lang.Boolean.FALSE", false),
          Map.entry("java.math.BigDecimal.ZERO", BigDecimal.ZERO),
          Map.entry("java.math.BigDecimal.ONE", BigDecimal.ONE),
          Map.entry("java.math.BigDecimal.TEN", BigDecimal.TEN),
          Map.entry("java.math.BigInteger.ZERO", BigInteger.ZERO),
          Map.entry("java.math.BigInteger.ONE", BigInteger.ONE),
          Map.entry("java.math.BigInteger.TEN", BigInteger.TEN),
          Map.entry("java.time.Instant.EPOCH", Instant.EPOCH),
          Map.entry("java.time.LocalDate.EPOCH", LocalDate.EPOCH),
          Map.entry("java.time.LocalTime.MIDNIGHT", LocalTime.MIDNIGHT),
          Map.entry("java.time.LocalTime.NOON", LocalTime.NOON));

  private static final Pattern TIME_UNIT =
      Pattern.compile(
          "([A-Z]+SECONDS|SECONDS|MINUTES|HOURS|DAYS)\\.to(Millis|Seconds|Minutes|Hours)");

  private PlatformValues() {}

  static @Nullable Object ofField(String qualifiedName) {
    return FIELDS.get(qualifiedName);
  }

  /**
   * Returns the result of a call with constant arguments. {@code method} is spelled as in the
   * source, and a constructor as its class followed by {@code .new}.
   */
  static @Nullable Object ofCall(String method, List<Object> arguments) {
    try {
      // Keeps only the last two parts: java.time.LocalDate.of becomes LocalDate.of.
      return call(method.replaceFirst(".*\\.(?=\\w+\\.\\w+$)", ""), arguments);
    } catch (IllegalArgumentException | DateTimeException wouldThrowAtRunTime) {
      return null;
    }
  }

  @SuppressWarnings("JavaUtilDate") // A field may start with one.
  private static @Nullable Object call(String method, List<Object> arguments) {
    List<Long> whole =
        arguments.stream()
            .filter(each -> each instanceof Integer || each instanceof Long)
            .map(each -> ((Number) each).longValue())
            .toList();
    if (arguments.size() != 1) {
      // Each case is a method's name followed by its number of arguments, which must be integers.
      return switch (whole.size() == arguments.size() ? method + whole.size() : "") {
        case "LocalDate.of3" ->
            LocalDate.of(whole.get(0).intValue(), whole.get(1).intValue(), whole.get(2).intValue());
        case "LocalTime.of2" -> LocalTime.of(whole.get(0).intValue(), whole.get(1).intValue());
        case "BigDecimal.valueOf2" -> BigDecimal.valueOf(whole.get(0), whole.get(1).intValue());
        case "UUID.new2" -> new UUID(whole.get(0), whole.get(1));
        default -> null;
      };
    }
    Object value = arguments.get(0);
    Matcher unit = TIME_UNIT.matcher(method);
    if (unit.matches() && !whole.isEmpty()) {
      return TimeUnit.valueOf(
              unit.group(2).replace("Millis", "Milliseconds").toUpperCase(Locale.ROOT))
          .convert(whole.get(0), TimeUnit.valueOf(unit.group(1)));
    }
    return switch (method) {
      case "Integer.valueOf" -> Constants.as(Builtin.INT, value);
      case "Long.valueOf" -> Constants.as(Builtin.LONG, value);
      case "Double.valueOf" -> Constants.as(Builtin.DOUBLE, value);
      case "Float.valueOf" -> Constants.as(Builtin.FLOAT, value);
      case "Boolean.valueOf" -> Constants.as(Builtin.BOOLEAN, value);
      case "BigDecimal.valueOf" -> value instanceof Float ? null : new BigDecimal(value.toString());
      case "BigDecimal.new" ->
          value instanceof String || !whole.isEmpty() ? new BigDecimal(value.toString()) : null;
      case "BigInteger.valueOf", "BigInteger.new" -> new BigInteger(value.toString());
      case "UUID.fromString" -> UUID.fromString(value.toString());
      case "Instant.parse" -> Instant.parse(value.toString());
      case "Instant.ofEpochMilli" -> whole.isEmpty() ? null : Instant.ofEpochMilli(whole.get(0));
      case "Date.new" -> whole.isEmpty() ? null : new Date(whole.get(0));
      default -> null;
    };
  }
}
