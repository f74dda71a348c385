package dev.coffer.internal.value;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Converts between nanoseconds and the ISO 8601 text of a duration, without java.time, which API 21
 * lacks.
 */
public final class DurationText {
  private static final Pattern TEXT =
      Pattern.compile(
          "P(?:(-?[0-9]+)D)?(?:T(?:(-?[0-9]+)H)?(?:(-?[0-9]+)M)?(?:(-?[0-9]+(?:\\.[0-9]{1,9})?)S)?)?");
  private static final long[] SECONDS_PER_UNIT = {86_400, 3600, 60, 1};

  private DurationText() {}

  public static long nanos(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches() || text.length() < 3) {
      throw Stored.refusal(text, "a duration such as PT5M");
    }
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 0; i < SECONDS_PER_UNIT.length; i++) {
      String count = parts.group(i + 1);
      if (count != null) {
        BigDecimal unit = BigDecimal.valueOf(SECONDS_PER_UNIT[i]);
        seconds = seconds.add(new BigDecimal(count).multiply(unit));
      }
    }
    return Stored.asLong(seconds.movePointRight(9).toPlainString());
  }

  /** Gives the text that {@code Duration.toString()} does. */
  public static String of(long nanos) {
    long hours = nanos / 3_600_000_000_000L;
    long minutes = nanos / 60_000_000_000L % 60;
    long rest = nanos % 60_000_000_000L;
    return nanos == 0
        ? "PT0S"
        : "PT"
            + (hours == 0 ? "" : hours + "H")
            + (minutes == 0 ? "" : minutes + "M")
            + (rest == 0
                ? ""
                : BigDecimal.valueOf(rest, 9).stripTrailingZeros().toPlainString() + "S");
  }
}
