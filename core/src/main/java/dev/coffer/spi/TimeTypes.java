package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.internal.value.Stored;
import dev.coffer.internal.value.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** The column types of java.time. Only a program that names those classes loads this one. */
@AboveApi21
public final class TimeTypes {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final Instant FIRST = Instant.parse("0000-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999999Z");

  public static final ColumnType<Instant> INSTANT =
      new ColumnType<>(Instant.class, TimeTypes::instantText, TimeTypes::readInstant);
  public static final ColumnType<LocalDateTime> LOCAL_DATE_TIME =
      new ColumnType<>(
          LocalDateTime.class,
          value -> instantText(value.toInstant(ZoneOffset.UTC)),
          stored -> inUtc(readInstant(stored)));
  public static final ColumnType<LocalDate> LOCAL_DATE =
      new ColumnType<>(LocalDate.class, TimeTypes::dateText, TimeTypes::readDate);
  public static final ColumnType<LocalTime> LOCAL_TIME =
      new ColumnType<>(
          LocalTime.class, DateTimeFormatter.ISO_LOCAL_TIME::format, TimeTypes::readTime);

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
      throw new MappingException("its year is outside 0000 to 9999, where the text would not sort");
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
}
