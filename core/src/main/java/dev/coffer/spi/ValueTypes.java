package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.DecimalOrder;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import dev.coffer.internal.value.Timestamp;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Date;
import java.util.UUID;

/** The column types of the value classes that every Android level has. */
public final class ValueTypes {
  /** Beyond this, plain notation would be mostly zeros. */
  private static final int MAX_PLAIN_SCALE = 1000;

  /** The value of each ASCII character as a hexadecimal digit, or -1. */
  private static final byte[] HEX_DIGITS = new byte[128];

  static {
    for (int c = 0; c < HEX_DIGITS.length; c++) {
      HEX_DIGITS[c] = (byte) Character.digit(c, 16);
    }
  }

  public static final ColumnType<BigDecimal> BIG_DECIMAL =
      new ColumnType<>(
          BigDecimal.class,
          ValueTypes::decimalText,
          Stored::asDecimal,
          Spellings.VALUE,
          new DecimalOrder());
  public static final ColumnType<BigInteger> BIG_INTEGER =
      new ColumnType<>(
          BigInteger.class,
          BigInteger::toString,
          ValueTypes::readInteger,
          Spellings.VALUE,
          new DecimalOrder());
  public static final ColumnType<UUID> UUID =
      new ColumnType<>(UUID.class, Object::toString, ValueTypes::readUuid, Spellings.UUID);

  @SuppressWarnings("JavaUtilDate") // Storing it is the point.
  public static final ColumnType<Date> DATE =
      new ColumnType<>(
          Date.class,
          Date::getTime,
          stored -> new Date(readMillis(stored)),
          Spellings.EPOCH_MILLIS);

  public static final ColumnType<Object> ANY =
      new ColumnType<>(Object.class, ValueTypes::checkedValue, stored -> stored, Spellings.VALUE);

  private ValueTypes() {}

  private static Object checkedValue(Object value) {
    if (value instanceof String) {
      return Stored.checkedText((String) value);
    }
    if (value instanceof Double) {
      return Stored.checkedReal((Double) value);
    }
    if (value instanceof Long || value instanceof byte[]) {
      return value instanceof Long ? value : Stored.checkedBlob((byte[]) value);
    }
    throw new MappingException("an Object field takes a Long, a Double, a String or a byte array");
  }

  private static String decimalText(BigDecimal value) {
    // Plain notation cannot show a negative scale, which equals() would miss.
    return value.scale() >= 0 && value.scale() <= MAX_PLAIN_SCALE
        ? value.toPlainString()
        : value.toString();
  }

  private static BigInteger readInteger(Object stored) {
    BigDecimal number = Stored.asDecimal(stored);
    if (Math.abs(number.scale()) > MAX_PLAIN_SCALE
        || number.remainder(BigDecimal.ONE).signum() != 0) {
      throw Stored.refusal(stored, "a whole number");
    }
    return number.toBigInteger();
  }

  private static UUID readUuid(Object stored) {
    String text = stored instanceof String ? (String) stored : "";
    if (text.length() == 36
        && text.charAt(8) == '-'
        && text.charAt(13) == '-'
        && text.charAt(18) == '-'
        && text.charAt(23) == '-') {
      long first = hex(text, 0) << 16 | hex(text, 4);
      long second = hex(text, 9) << 16 | hex(text, 14);
      long third = hex(text, 19) << 16 | hex(text, 24);
      long fourth = hex(text, 28) << 16 | hex(text, 32);
      if ((first | second | third | fourth) >= 0) {
        return new UUID(first << 32 | second, third << 32 | fourth);
      }
    }
    throw Stored.refusal(stored, "a UUID");
  }

  /** Reads four hexadecimal digits. Any other character makes the result negative. */
  private static long hex(String text, int start) {
    char a = text.charAt(start);
    char b = text.charAt(start + 1);
    char c = text.charAt(start + 2);
    char d = text.charAt(start + 3);
    return (a | b | c | d) >= HEX_DIGITS.length
        ? -1
        : HEX_DIGITS[a] << 12 | HEX_DIGITS[b] << 8 | HEX_DIGITS[c] << 4 | HEX_DIGITS[d];
  }

  private static long readMillis(Object stored) {
    if (!(stored instanceof String) || ((String) stored).indexOf('-', 1) < 0) {
      return Stored.asLong(stored);
    }
    Timestamp time = Timestamp.parse(stored);
    if (time.nanos % 1_000_000 != 0) {
      throw Stored.refusal(stored, "a whole number of milliseconds");
    }
    return time.epochMillis();
  }
}
