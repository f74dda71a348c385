package dev.coffer.room.suite.onroom.app;

import androidx.room.TypeConverter;
import java.util.Date;

public final class Converters {
  private Converters() {}

  @TypeConverter
  public static Long fromDate(Date date) {
    return date == null ? null : date.getTime();
  }

  @TypeConverter
  public static Date toDate(Long time) {
    return time == null ? null : new Date(time);
  }

  @TypeConverter
  public static long fromMoney(Money money) {
    return money == null ? -1 : money.cents();
  }

  @TypeConverter
  public static Money toMoney(long cents) {
    return cents < 0 ? null : new Money(cents);
  }

  @TypeConverter
  public static Money fromPrice(Price price) {
    return price.money();
  }

  @TypeConverter
  public static Price toPrice(Money money) {
    return new Price(money);
  }
}
