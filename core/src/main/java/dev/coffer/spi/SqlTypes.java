package dev.coffer.spi;

import dev.coffer.MappingException;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Timestamp;

/** The column types of java.sql. Only a program that names those classes needs that module. */
public final class SqlTypes {
  public static final ColumnType<java.sql.Timestamp> SQL_TIMESTAMP =
      new ColumnType<>(java.sql.Timestamp.class, SqlTypes::text, SqlTypes::read, Spellings.MOMENT);

  private SqlTypes() {}

  @SuppressWarnings("JavaUtilDate") // Storing it is the point.
  private static String text(java.sql.Timestamp value) {
    try {
      return Timestamp.ofMillis(value.getTime()).withNanos(value.getNanos()).utcText();
    } catch (MappingException tooFar) {
      throw new MappingException(
          "its year is outside 0000 to 9999, where the text would not sort", tooFar);
    }
  }

  private static java.sql.Timestamp read(Object stored) {
    Timestamp time = Timestamp.parse(stored);
    java.sql.Timestamp value = new java.sql.Timestamp(time.epochMillis());
    value.setNanos(time.nanos);
    return value;
  }
}
