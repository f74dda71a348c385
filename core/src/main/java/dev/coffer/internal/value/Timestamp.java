package dev.coffer.internal.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A point in time and its text form. It does its own calendar sums, because API 21 has no
 * java.time.
 */
public final class Timestamp {
  private static final Pattern TEXT =
      Pattern.compile(
          "([0-9]{4})-([0-9]{2})-([0-9]{2})"
              + "(?:[ T]([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:\\.([0-9]{1,9})0*)?)?"
              + " ?(?:[Zz]|UTC|([+-])([01][0-9])(?::?([0-5][0-9]))?)?(?:\\[([^\\]]+)\\])?)?");

  /** How much of {@link #zonedText} tells the moment. */
  public static final int MOMENT_LENGTH = 29;

  private static final int[] DAYS_BEFORE_MONTH = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };
  private static final long DAYS_BEFORE_1970 = 719_528;
  private static final long SECONDS_PER_DAY = 86_400;

  /** Seconds since 1970 on the clock that the text shows. */
  public final long localSeconds;

  public final int nanos;
  private final int offsetSeconds;

  /** The name or offset of the zone that the text gives, or Z if it gives none. */
  public final String zone;

  private Timestamp(long localSeconds, int nanos, int offsetSeconds) {
    this(localSeconds, nanos, offsetSeconds, "Z");
  }

  private Timestamp(long localSeconds, int nanos, int offsetSeconds, String zone) {
    this.localSeconds = localSeconds;
    this.nanos = nanos;
    this.offsetSeconds = offsetSeconds;
    this.zone = zone;
  }

  public Timestamp withNanos(int fraction) {
    return new Timestamp(localSeconds, fraction, offsetSeconds, zone);
  }

  /** Returns the seconds since the epoch. Text without a zone is in UTC, as for SQLite. */
  public long epochSeconds() {
    return localSeconds - offsetSeconds;
  }

  public static Timestamp ofMillis(long epochMillis) {
    long seconds = floorDivide(epochMillis, 1000);
    return new Timestamp(seconds, (int) (epochMillis - seconds * 1000) * 1_000_000, 0);
  }

  /** Returns the milliseconds since the epoch, without any smaller part. */
  public long epochMillis() {
    return epochSeconds() * 1000 + nanos / 1_000_000;
  }

  /** Returns the same moment on the clock of UTC. */
  public Timestamp inUtc() {
    return new Timestamp(epochSeconds(), nanos, 0);
  }

  public boolean isMidnight() {
    return nanos == 0 && localSeconds % SECONDS_PER_DAY == 0;
  }

  /** Returns the date as it is stored: {@code 2024-05-17}. */
  public String dateText() {
    long days = floorDivide(localSeconds, SECONDS_PER_DAY) + DAYS_BEFORE_1970;
    if (days < 0 || days >= daysBefore(10_000, 1)) {
      throw Stored.refusal(localSeconds, "within the years 0000 to 9999");
    }
    int year = (int) (days / 366);
    while (daysBefore(year + 1, 1) <= days) {
      year++;
    }
    int month = 1;
    while (daysBefore(year, month + 1) <= days) {
      month++;
    }
    long day = days - daysBefore(year, month) + 1;
    return digits(year, 4) + "-" + digits(month, 2) + "-" + digits(day, 2);
  }

  /** Returns the time of day as it is stored: {@code 09:30:00}, with any fraction. */
  public String timeText() {
    long seconds = localSeconds - floorDivide(localSeconds, SECONDS_PER_DAY) * SECONDS_PER_DAY;
    String fraction = nanos == 0 ? "" : "." + digits(nanos, 9).replaceFirst("0+$", "");
    return digits(seconds / 3600, 2)
        + ":"
        + digits(seconds / 60 % 60, 2)
        + ":"
        + digits(seconds % 60, 2)
        + fraction;
  }

  /** Returns the moment as it is stored without a zone: {@code 2024-05-17 09:30:00}. */
  public String utcText() {
    return inUtc().dateText() + " " + inUtc().timeText();
  }

  /**
   * Returns the moment as it is stored with a zone: {@code 2024-05-17 09:30:00.000000000Z[+02:00]}.
   * It is in UTC and of a fixed length, so that the text sorts by time.
   */
  public String zonedText(String zoneId) {
    return withNanos(0).utcText() + "." + digits(nanos, 9) + "Z[" + zoneId + "]";
  }

  /**
   * Returns the moment as ISO 8601 text that names its zone, on the zone's clock if that is an
   * offset.
   */
  public String isoText() {
    boolean offset = zone.matches("[+-]..:..");
    Timestamp shown =
        offset
            ? new Timestamp(
                epochSeconds() + parse("1970-01-01 00:00" + zone).offsetSeconds, nanos, 0)
            : inUtc();
    String suffix = offset || zone.equals("Z") ? zone : "Z[" + zone + "]";
    return shown.dateText() + "T" + shown.timeText() + suffix;
  }

  private static String digits(long number, int count) {
    return Long.toString(1_000_000_000L + number).substring(10 - count);
  }

  private static long floorDivide(long dividend, long divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
  }

  public static Timestamp parse(Object stored) {
    Timestamp own = stored instanceof String ? parseOwnSpelling((String) stored) : null;
    return own == null ? parseAnySpelling(stored) : own;
  }

  /**
   * Reads what {@link #utcText} or {@link #dateText} wrote, several times as fast as the pattern
   * does. Anything else gives null.
   */
  private static @Nullable Timestamp parseOwnSpelling(String text) {
    int length = text.length();
    boolean hasTime =
        length >= 19 && text.charAt(10) == ' ' && text.charAt(13) == ':' && text.charAt(16) == ':';
    boolean hasFraction =
        hasTime && length > 20 && length <= MOMENT_LENGTH && text.charAt(19) == '.';
    if (!(length == 10 || (hasTime && length == 19) || hasFraction)
        || text.charAt(4) != '-'
        || text.charAt(7) != '-') {
      return null;
    }
    int century = twoDigits(text, 0);
    int year = twoDigits(text, 2);
    int month = twoDigits(text, 5);
    int day = twoDigits(text, 8);
    int hour = hasTime ? twoDigits(text, 11) : 0;
    int minute = hasTime ? twoDigits(text, 14) : 0;
    int second = hasTime ? twoDigits(text, 17) : 0;
    int nanos = hasFraction ? nanosFrom(text, 20) : 0;
    if ((century | year | month | day | hour | minute | second | nanos) < 0
        || hour > 23
        || minute > 59
        || second > 59) {
      return null;
    }
    long days = epochDay(text, 100 * century + year, month, day);
    return new Timestamp(((days * 24 + hour) * 60 + minute) * 60 + second, nanos, 0);
  }

  private static long epochDay(Object stored, int year, int month, int day) {
    if (month < 1
        || month > 12
        || day < 1
        || (day > 28 && day > daysBefore(year, month + 1) - daysBefore(year, month))) {
      throw Stored.refusal(stored, "a date of the calendar");
    }
    return daysBefore(year, month) + day - 1 - DAYS_BEFORE_1970;
  }

  private static Timestamp parseAnySpelling(Object stored) {
    Matcher parts = TEXT.matcher(stored instanceof String ? (String) stored : "");
    if (!parts.matches()) {
      throw Stored.refusal(stored, "a timestamp such as 2024-05-17 09:30:00");
    }
    long days = epochDay(stored, number(parts, 1), number(parts, 2), number(parts, 3));
    long seconds = ((days * 24 + number(parts, 4)) * 60 + number(parts, 5)) * 60 + number(parts, 6);
    String fraction = parts.group(7);
    int nanos = fraction == null ? 0 : nanosFrom(fraction, 0);
    int offset = (number(parts, 9) * 60 + number(parts, 10)) * 60;
    String zone =
        parts.group(11) != null
            ? parts.group(11)
            : offset == 0
                ? "Z"
                : parts.group(8) + parts.group(9) + ":" + digits(number(parts, 10), 2);
    return new Timestamp(seconds, nanos, "-".equals(parts.group(8)) ? -offset : offset, zone);
  }

  private static int number(Matcher parts, int group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** Returns -1 unless both characters are digits. */
  private static int twoDigits(String text, int start) {
    int tens = text.charAt(start) - '0';
    int ones = text.charAt(start + 1) - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : 10 * tens + ones;
  }

  /** Reads the rest of the text as a fraction of a second. Returns -1 unless it is all digits. */
  private static int nanosFrom(String text, int start) {
    int nanos = 0;
    for (int i = start; i < start + 9; i++) {
      int digit = i < text.length() ? text.charAt(i) - '0' : 0;
      if (digit < 0 || digit > 9) {
        return -1;
      }
      nanos = 10 * nanos + digit;
    }
    return nanos;
  }

  /** Counts the days from the start of year 0 to the start of a month, which may be the 13th. */
  private static long daysBefore(int year, int month) {
    int leapYearsBefore = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    boolean leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return 365L * year
        + leapYearsBefore
        + DAYS_BEFORE_MONTH[month - 1]
        + (leap && month > 2 ? 1 : 0);
  }
}
