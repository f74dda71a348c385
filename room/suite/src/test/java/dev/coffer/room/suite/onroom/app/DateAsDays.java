package dev.coffer.room.suite.onroom.app;

import androidx.room.TypeConverter;
import java.util.Date;

/** Takes the place of the database's own converter wherever it is named. */
public final class DateAsDays {
  private static final long DAY = 86_400_000;

  private DateAsDays() {}

  @TypeConverter
  public static Long toDays(Date date) {
    return date.getTime() / DAY;
  }

  @TypeConverter
  public static Date fromDays(Long days) {
    return new Date(days * DAY);
  }
}
