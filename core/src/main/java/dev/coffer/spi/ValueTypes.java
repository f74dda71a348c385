package dev.coffer.spi;

import dev.coffer.MappingException;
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

  public static final ColumnType<BigDecimal> BIG_DECIMAL =
      new ColumnType<>(BigDecimal.class, ValueTypes::decimalText, Stored::asDecimal, true, false);
  public static final ColumnType<BigInteger> BIG_INTEGER =
      new ColumnType<>(
          BigInteger.class, BigInteger::toString, ValueTypes::readInteger, true, false);
  public static final ColumnType<UUID> UUID =
      new ColumnType<>(UUID.class, Object::toString, ValueTypes::readUuid);

  @SuppressWarnings("JavaUtilDate") // Storing it is the point.
  public static final ColumnType<Date> DATE =
      new ColumnType<>(Date.class, Date::getTime, stored -> new Date(readMillis(stored)));

  public static final ColumnType<Object> ANY =
      new ColumnType<>(Object.class, ValueTypes::checkedValue, stored -> stored);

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
    boolean valid = text.length() == 36;
    long high = 0;
    long low = 0;
    for (int i = 0; valid && i < 36; i++) {
      char c = text.charAt(i);
      if (i == 8 || i == 13 || i == 18 || i == 23) {
        valid = c == '-';
      } else {
        int digit = c < 0x80 ? Character.digit(c, 16) : -1;
        valid = digit >= 0;
        high = high << 4 | low >>> 60;
        low = low << 4 | digit;
      }
    }
    if (!valid) {
      throw Stored.refusal(stored, "a UUID");
    }
    return new UUID(high, low);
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
