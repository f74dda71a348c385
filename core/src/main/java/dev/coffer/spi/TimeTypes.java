package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.internal.value.MomentOrder;
import dev.coffer.internal.value.OutOfRange;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import dev.coffer.internal.value.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** The column types of java.time. Only a program that names those classes loads this one. */
@AboveApi21
public final class TimeTypes {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final Instant FIRST = Instant.parse("0000-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999999Z");

  public static final ColumnType<Instant> INSTANT =
      new ColumnType<>(
          Instant.class, TimeTypes::instantText, TimeTypes::readInstant, Spellings.MOMENT);
  public static final ColumnType<LocalDateTime> LOCAL_DATE_TIME =
      new ColumnType<>(
          LocalDateTime.class,
          value -> instantText(value.toInstant(ZoneOffset.UTC)),
          stored -> inUtc(readInstant(stored)),
          Spellings.MOMENT);
  public static final ColumnType<LocalDate> LOCAL_DATE =
      new ColumnType<>(LocalDate.class, TimeTypes::dateText, TimeTypes::readDate, Spellings.DAY);
  public static final ColumnType<LocalTime> LOCAL_TIME =
      new ColumnType<>(
          LocalTime.class,
          DateTimeFormatter.ISO_LOCAL_TIME::format,
          TimeTypes::readTime,
          Spellings.TIME_OF_DAY);

  public static final ColumnType<OffsetDateTime> OFFSET_DATE_TIME =
      new ColumnType<OffsetDateTime>(
          OffsetDateTime.class,
          value -> zonedText(value.toZonedDateTime()),
          stored -> readZoned(stored).toOffsetDateTime(),
          Spellings.ZONED_MOMENT,
          new MomentOrder());
  public static final ColumnType<ZonedDateTime> ZONED_DATE_TIME =
      new ColumnType<ZonedDateTime>(
          ZonedDateTime.class,
          TimeTypes::zonedText,
          TimeTypes::readZoned,
          Spellings.ZONED_MOMENT,
          new MomentOrder());
  public static final ColumnType<Duration> DURATION =
      new ColumnType<>(
          Duration.class,
          TimeTypes::nanos,
          stored -> Duration.ofNanos(Stored.asLong(stored)),
          Spellings.NUMBER);

  private TimeTypes() {}

  /** Returns the date and time in UTC at {@code epochMillis}. */
  public static LocalDateTime inUtc(long epochMillis) {
    return inUtc(Instant.ofEpochMilli(epochMillis));
  }

  private static LocalDateTime inUtc(Instant instant) {
    return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }

  private static Instant checked(Instant instant) {
    if (instant.isBefore(FIRST) || instant.isAfter(LAST)) {
      throw new MappingException(
          "its year is outside 0000 to 9999, where the text would not sort",
          new OutOfRange(instant.isAfter(LAST)));
    }
    return instant;
  }

  private static String instantText(Instant instant) {
    LocalDateTime time = inUtc(checked(instant));
    return time.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }

  private static String dateText(LocalDate date) {
    checked(date.atStartOfDay().toInstant(ZoneOffset.UTC));
    return date.toString();
  }

  private static Instant readInstant(Object stored) {
    Timestamp time = Timestamp.parse(stored);
    return Instant.ofEpochSecond(time.epochSeconds(), time.nanos);
  }

  private static LocalDate readDate(Object stored) {
    Timestamp time = Timestamp.parse(stored);
    if (!time.isMidnight()) {
      throw Stored.refusal(stored, "a date without a time of day");
    }
    return LocalDate.ofEpochDay(time.localSeconds / SECONDS_PER_DAY);
  }

  private static LocalTime readTime(Object stored) {
    try {
      return LocalTime.parse(Stored.asString(stored));
    } catch (DateTimeException e) {
      // Not passed on as the cause: its message quotes the stored value.
      throw Stored.refusal(stored, "a time such as 09:30:00");
    }
  }

  private static String zonedText(ZonedDateTime time) {
    return Timestamp.ofMillis(checked(time.toInstant()).toEpochMilli())
        .withNanos(time.getNano())
        .zonedText(time.getZone().getId());
  }

  private static ZonedDateTime readZoned(Object stored) {
    Timestamp time = Timestamp.parse(stored);
    try {
      return Instant.ofEpochSecond(time.epochSeconds(), time.nanos).atZone(ZoneId.of(time.zone));
    } catch (DateTimeException e) {
      // Not passed on as the cause: its message quotes the stored value.
      throw Stored.refusal(stored, "in a time zone that this platform knows");
    }
  }

  private static Long nanos(Duration duration) {
    try {
      return duration.toNanos();
    } catch (ArithmeticException e) {
      throw new MappingException(
          "it is longer than the 292 years that 64 bits of nanoseconds hold", e);
    }
  }
}
