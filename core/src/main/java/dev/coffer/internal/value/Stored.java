package dev.coffer.internal.value;

import dev.coffer.MappingException;
import dev.coffer.internal.sql.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stored value (a Long, a Double, a String or a byte array) exactly, or refuses it.
 *
 * <p>A refusal's message is a clause for the caller to put a place to. It never quotes the value.
 */
public final class Stored {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]{1,9})?");
  private static final double TWO_TO_THE_63 = 0x1p63;

  /** In bytes or chars. */
  private static final int LONGEST_VALUE = 100_000_000;

  private Stored() {}

  public static MappingException refusal(Object stored, String wanted) {
    String kind =
        stored instanceof Long
            ? "an integer"
            : stored instanceof Double
                ? "a real number"
                : stored instanceof String ? "text" : "a blob";
    return new MappingException("it holds " + kind + " that is not " + wanted);
  }

  static @Nullable BigDecimal parseNumber(String text) {
    BigDecimal plain = parsePlainNumber(text);
    return plain != null || !NUMBER.matcher(text).matches() ? plain : new BigDecimal(text);
  }

  /** Reads the usual number, such as -12.50, without the pattern. Any other text gives null. */
  private static @Nullable BigDecimal parsePlainNumber(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = -1;
    long digits = 0;
    if (text.length() == start || text.length() > 18) {
      return null;
    }
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && point < 0 && i > start) {
        point = i;
      } else {
        return null;
      }
    }
    return BigDecimal.valueOf(
        start == 0 ? digits : -digits, point < 0 ? 0 : text.length() - 1 - point);
  }

  static boolean isLong(BigDecimal number) {
    return number.compareTo(BigDecimal.valueOf(number.longValue())) == 0;
  }

  public static long asLong(Object stored) {
    if (stored instanceof Long) {
      return (Long) stored;
    }
    if (stored instanceof Double) {
      double real = (Double) stored;
      if (real == Math.rint(real) && real >= -TWO_TO_THE_63 && real < TWO_TO_THE_63) {
        return (long) real;
      }
    } else if (stored instanceof String) {
      BigDecimal number = parseNumber((String) stored);
      if (number != null && Math.abs(number.scale()) < 1000 && isLong(number)) {
        return number.longValue();
      }
    }
    throw refusal(stored, "a whole number within 64 bits");
  }

  public static long asLong(Object stored, long min, long max, String javaType) {
    long value = asLong(stored);
    if (value < min || value > max) {
      throw refusal(stored, "in the range of " + javaType);
    }
    return value;
  }

  public static boolean asBoolean(Object stored) {
    if (stored instanceof String) {
      String word = ((String) stored).toLowerCase(Locale.ROOT);
      if (word.equals("true") || word.equals("1")) {
        return true;
      }
      if (word.equals("false") || word.equals("0")) {
        return false;
      }
      throw refusal(stored, "true or false");
    }
    return asLong(stored, 0, 1, "a boolean") == 1;
  }

  public static double asDouble(Object stored) {
    if (stored instanceof Double) {
      return (Double) stored;
    }
    if (stored instanceof Long) {
      long whole = (Long) stored;
      double real = (double) whole;
      if ((long) real == whole && real < TWO_TO_THE_63) {
        return real;
      }
    } else if (stored instanceof String) {
      String text = (String) stored;
      if (text.equals("Infinity") || text.equals("-Infinity")) {
        return Double.parseDouble(text);
      }
      BigDecimal number = parseNumber(text);
      if (number != null && isDouble(number)) {
        return Double.parseDouble(text);
      }
    }
    throw refusal(stored, "exactly a double");
  }

  /** Returns whether the nearest double prints as {@code number}, given that many digits. */
  private static boolean isDouble(BigDecimal number) {
    double real = Double.parseDouble(number.toString());
    if (Double.isInfinite(real)) {
      return false;
    }
    return BigDecimal.valueOf(real).compareTo(number) == 0
        || new BigDecimal(real).round(new MathContext(number.precision())).compareTo(number) == 0;
  }

  /** SQLite calculates in doubles, so this rounds where Java would have. */
  public static float asFloat(Object stored) {
    double real = asDouble(stored);
    if (Float.isInfinite((float) real) && !Double.isInfinite(real)) {
      throw refusal(stored, "in the range of a float");
    }
    return (float) real;
  }

  /** Refuses a value of which {@link #asFloat} would lose digits. */
  public static void checkFloat(Object stored) {
    double real = asDouble(stored);
    // The second test admits the 0.1 that another program wrote for 0.1f.
    if ((float) real != real && Double.parseDouble(Float.toString((float) real)) != real) {
      throw refusal(stored, "exactly a float");
    }
  }

  public static BigDecimal asDecimal(Object stored) {
    BigDecimal number = stored instanceof byte[] ? null : parseNumber(stored.toString());
    if (number == null) {
      throw refusal(stored, "a decimal number");
    }
    return number;
  }

  public static String asString(Object stored) {
    if (!(stored instanceof byte[])) {
      return stored.toString();
    }
    if (((byte[]) stored).length == 0) {
      return "";
    }
    throw refusal(stored, "text");
  }

  public static byte[] asBlob(Object stored) {
    if (stored instanceof byte[]) {
      return (byte[]) stored;
    }
    if (stored.equals("")) {
      return new byte[0];
    }
    throw refusal(stored, "a blob");
  }

  public static Double checkedReal(double value) {
    if (Double.isNaN(value)) {
      throw new MappingException("SQLite would turn NaN into NULL");
    }
    return value;
  }

  public static byte[] checkedBlob(byte[] bytes) {
    checkLength(bytes.length);
    return bytes;
  }

  private static void checkLength(int length) {
    if (length > LONGEST_VALUE) {
      throw new MappingException(
          "it is longer than " + LONGEST_VALUE + ", and belongs in a file of its own");
    }
  }

  public static String checkedText(String text) {
    checkLength(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        boolean paired = ++i < text.length() && Character.isSurrogatePair(c, text.charAt(i));
        if (!paired) {
          throw new MappingException(
              "the text has half of a surrogate pair at index "
                  + (i - 1)
                  + ", which UTF-8 cannot hold");
        }
      }
    }
    return text;
  }

  /** Shows a value as SQL would, for keys in messages and for logs that were asked for values. */
  public static String show(@Nullable Object stored) {
    if (stored instanceof byte[]) {
      return "<" + ((byte[]) stored).length + " bytes>";
    }
    if (!(stored instanceof String)) {
      return stored == null ? "NULL" : stored.toString();
    }
    String text = (String) stored;
    return printable(Names.literal(text.length() > 200 ? text.substring(0, 200) + "..." : text));
  }

  /** Spells out each character that could steer a terminal, or forge a line of a log. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // The range has the line and paragraph separators, and the marks that reverse the text.
      boolean steers = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E);
      shown.append(steers ? String.format("\\u%04x", (int) c) : String.valueOf(c));
    }
    return shown.toString();
  }

  /** Shows a row's key, as in {@code id 7} or {@code playlist_id 1, track_id 3}. */
  public static String showKey(List<String> columns, @Nullable Object[] values) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      parts.add(columns.get(i) + " " + show(values[i]));
    }
    return Names.join(", ", parts);
  }
}
