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
public final class DecimalOrder {
  /** Makes every position a positive number of the same width. */
  private static final long BIAS = 50_000_000_000L;

  /** Far more than any SQLite errs by as it reads a number. */
  private static final double RELATIVE_MARGIN = 1e-9;

  /** Below this, a double loses digits. */
  private static final double LEAST_MARGIN = 1e-290;

  private DecimalOrder() {}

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

  public static String keySql(String value) {
    String e = "instr(upper(" + value + ") || 'E', 'E')";
    String mantissa = "ltrim(substr(" + value + ", 1, " + e + " - 1), '+-')";
    String significant = "ltrim(replace(" + mantissa + ", '.', ''), '0')";
    String fraction = "length(substr(" + mantissa + ", instr(" + mantissa + " || '.', '.') + 1))";
    String point =
        "(length("
            + significant
            + ") - "
            + fraction
            + " + CAST(substr("
            + value
            + ", "
            + e
            + " + 1) AS INTEGER))";
    String digits = "rtrim(" + significant + ", '0')";
    String mirrored = digits;
    for (char digit = '0'; digit <= '9'; digit++) {
      mirrored = "replace(" + mirrored + ", '" + digit + "', '" + mirror(digit) + "')";
    }
    return "CASE WHEN "
        + significant
        + " = '' THEN '1' WHEN substr("
        + value
        + ", 1, 1) = '-' THEN '0' || ("
        + BIAS
        + " - "
        + point
        + ") || "
        + mirrored
        + " || '~' ELSE '2' || ("
        + BIAS
        + " + "
        + point
        + ") || "
        + digits
        + " END";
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
