package dev.coffer.internal.value;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A text key that sorts decimal numbers exactly, made once in SQL and once in Java. A cast to REAL
 * would tell only 15 digits apart, and Android cannot register a collation.
 *
 * <p>The key is a sign class (0 negative, 1 zero, 2 positive), the position of the decimal point,
 * and the significant digits. For a negative number the last two are mirrored.
 */
public final class DecimalOrder implements SortKey {
  /** Makes every position a positive number of the same width. */
  private static final long BIAS = 50_000_000_000L;

  /** Far more than any SQLite errs by as it reads a number. */
  private static final double RELATIVE_MARGIN = 1e-9;

  /** Below this, a double loses digits. */
  private static final double LEAST_MARGIN = 1e-290;

  /** Null until it is needed. Threads may race, since they store the same. */
  private @Nullable String keySql;

  @Override
  public String sql(String spelling) {
    String sql = keySql;
    if (sql == null) {
      keySql = sql = keySql(Spellings.VALUE);
    }
    return sql;
  }

  @Override
  public Object of(Object stored) {
    return key(Stored.asDecimal(stored));
  }

  public static String key(BigDecimal number) {
    if (number.signum() == 0) {
      return "1";
    }
    long point = (long) number.precision() - number.scale();
    String digits = number.stripTrailingZeros().unscaledValue().abs().toString();
    if (number.signum() > 0) {
      return "2" + (BIAS + point) + digits;
    }
    for (char digit = '0'; digit <= '9'; digit++) {
      digits = digits.replace(digit, mirror(digit));
    }
    return "0" + (BIAS - point) + digits + "~";
  }

  /**
   * Like {@link #key}, but a negative number is not mirrored. That tells equal numbers, and sorts
   * all others against one that is not negative.
   */
  public String plainKey(BigDecimal number) {
    return number.signum() < 0 ? "0" + key(number.negate()).substring(1) : key(number);
  }

  /** Returns SQL for the {@link #plainKey} of a value or its negation, which nests far less. */
  public String plainKeySql(boolean negated) {
    return keySql(Spellings.VALUE, negated ? "'2' ELSE '0'" : "'0' ELSE '2'");
  }

  public static String keySql(String value) {
    return keySql(value, null);
  }

  /** {@code signs} has the classes of a negative and a positive number, if none is mirrored. */
  private static String keySql(String value, @Nullable String signs) {
    String e = "instr(upper(" + value + ") || 'E', 'E')";
    String mantissa = "substr(" + value + ", 1, " + e + " - 1)";
    String significant = "ltrim(replace(" + mantissa + ", '.', ''), '+-0')";
    String fraction = "length(substr(" + mantissa + ", instr(" + mantissa + " || '.', '.') + 1))";
    String point =
        String.format(
            "(length(%s) - %s + CAST(substr(%s, %s + 1) AS INTEGER))",
            significant, fraction, value, e);
    String digits = "rtrim(" + significant + ", '0')";
    if (signs != null) {
      return String.format(
          "CASE WHEN %s = '' THEN '1' ELSE CASE WHEN substr(%s, 1, 1) = '-' THEN %s END || (%s + %s) || %s END",
          significant, value, signs, point, BIAS, digits);
    }
    String mirrored = digits;
    for (char digit = '0'; digit <= '9'; digit++) {
      mirrored = "replace(" + mirrored + ", '" + digit + "', '" + mirror(digit) + "')";
    }
    return String.format(
        "CASE WHEN %1$s = '' THEN '1' WHEN substr(%2$s, 1, 1) = '-' THEN '0' || (%3$s - %4$s) || %5$s || '~' ELSE '2' || (%3$s + %4$s) || %6$s END",
        significant, value, BIAS, point, mirrored, digits);
  }

  private static char mirror(char digit) {
    return (char) ('j' - (digit - '0'));
  }

  /**
   * Returns SQL for a decimal's rough value: the number as a REAL, which costs far less than its
   * key. It differs from the exact number by less than the margin of {@link #marginSql}.
   */
  public static String roughSql(String value) {
    return "CAST(" + value + " AS REAL)";
  }

  /**
   * Returns SQL for the margin around a rough value. Two rough values that lie further apart than
   * that belong to different numbers, and are in their order.
   */
  public static String marginSql(String rough) {
    return "(abs(" + rough + ") * " + RELATIVE_MARGIN + " + " + LEAST_MARGIN + ")";
  }

  /**
   * Returns a lower and an upper bound for the rough value of any text that spells this number, or
   * null if the number is too large for that.
   */
  public static double @Nullable [] roughBounds(BigDecimal number) {
    double rough = number.doubleValue();
    double margin = Math.abs(rough) * RELATIVE_MARGIN + LEAST_MARGIN;
    return Math.abs(rough) < 1e290 ? new double[] {rough - margin, rough + margin} : null;
  }
}
