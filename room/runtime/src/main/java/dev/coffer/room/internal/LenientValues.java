package dev.coffer.room.internal;

import android.database.sqlite.SQLiteException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts a stored value to whatever is asked for, as a {@code CursorWindow} does. NULL is 0 or
 * null, and text that is no number is 0.
 */
public final class LenientValues {
  /** Matches an integer as C's {@code strtoll} reads it, where a leading 0 means octal. */
  private static final Pattern INTEGER =
      Pattern.compile("\\s*([+-]?)(?:0[xX](\\p{XDigit}+)|(0[0-7]*)|([0-9]+))");

  private static final Pattern REAL =
      Pattern.compile(
          "\\s*([+-]?)(?:((?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?)|(?i:(inf)|nan))");
  private static final MathContext SIX_DIGITS = new MathContext(6, RoundingMode.HALF_EVEN);

  private LenientValues() {}

  public static long asLong(@Nullable Object stored) {
    if (stored instanceof Number) {
      return ((Number) stored).longValue();
    }
    Matcher number = INTEGER.matcher(text(stored, "long"));
    if (!number.lookingAt()) {
      return 0;
    }
    int group = number.group(2) != null ? 2 : number.group(3) != null ? 3 : 4;
    BigInteger value =
        new BigInteger(
            number.group(1) + number.group(group), group == 2 ? 16 : group == 3 ? 8 : 10);
    return value.bitLength() < Long.SIZE
        ? value.longValue()
        : value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  public static double asDouble(@Nullable Object stored) {
    if (stored instanceof Number) {
      return ((Number) stored).doubleValue();
    }
    Matcher number = REAL.matcher(text(stored, "double"));
    return !number.lookingAt()
        ? 0
        : Double.parseDouble(
            number.group(1)
                + (number.group(2) != null
                    ? number.group(2)
                    : number.group(3) != null ? "Infinity" : "NaN"));
  }

  public static @Nullable String asString(@Nullable Object stored) {
    if (stored instanceof Double) {
      return sixDigits((Double) stored);
    }
    return stored == null ? null : text(stored, "string");
  }

  /** Returns a blob, or the UTF-8 bytes of a text followed by a zero byte. Refuses a number. */
  public static byte @Nullable [] asBlob(@Nullable Object stored) {
    if (stored instanceof Number) {
      throw new SQLiteException("Unable to convert a number to a blob");
    }
    return stored instanceof String
        ? (stored + "\0").getBytes(StandardCharsets.UTF_8)
        : (byte[]) stored;
  }

  private static String text(@Nullable Object stored, String wanted) {
    if (stored instanceof byte[]) {
      throw new SQLiteException("Unable to convert BLOB to " + wanted);
    }
    return stored == null ? "" : stored.toString();
  }

  /** Formats a number with six significant digits, as C's {@code %g} does. */
  private static String sixDigits(double value) {
    if (Double.isInfinite(value) || value == 0) {
      return (1 / value < 0 || value < 0 ? "-" : "") + (value == 0 ? "0" : "inf");
    }
    BigDecimal rounded = new BigDecimal(value).round(SIX_DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
