package dev.coffer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.sql.Names;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.SqlTypes;
import dev.coffer.spi.TimeTypes;
import dev.coffer.spi.Types;
import dev.coffer.spi.ValueTypes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The Java types that need no converter, enums aside. Each is named like its constant in the spi
 * package. Their order matters, since several methods test for a range of them.
 */
public enum Builtin {
  LONG("java.lang.Long", "INTEGER"),
  INT("java.lang.Integer", "INTEGER"),
  SHORT("java.lang.Short", "INTEGER"),
  BYTE("java.lang.Byte", "INTEGER"),
  CHAR("java.lang.Character", "INTEGER"),
  BOOLEAN("java.lang.Boolean", "INTEGER"),
  DOUBLE("java.lang.Double", "REAL"),
  FLOAT("java.lang.Float", "REAL"),
  STRING("java.lang.String", "TEXT"),
  BLOB("byte[]", "BLOB"),
  /**
   * A value as it is stored. Only an Object field with a declared column type is one, so it has no
   * name to be found by.
   */
  ANY("", "BLOB"),
  BIG_DECIMAL("java.math.BigDecimal", "TEXT"),
  BIG_INTEGER("java.math.BigInteger", "TEXT"),
  UUID("java.util.UUID", "TEXT"),
  DATE("java.util.Date", "INTEGER"),
  INSTANT("java.time.Instant", "TEXT"),
  LOCAL_DATE_TIME("java.time.LocalDateTime", "TEXT"),
  LOCAL_DATE("java.time.LocalDate", "TEXT"),
  LOCAL_TIME("java.time.LocalTime", "TEXT"),
  OFFSET_DATE_TIME("java.time.OffsetDateTime", "TEXT"),
  ZONED_DATE_TIME("java.time.ZonedDateTime", "TEXT"),
  DURATION("java.time.Duration", "INTEGER"),
  SQL_TIMESTAMP("java.sql.Timestamp", "TEXT");

  /** The canonical name of the boxed class. */
  public final String javaName;

  public final String sqlType;

  Builtin(String javaName, String sqlType) {
    this.javaName = javaName;
    this.sqlType = sqlType;
  }

  /**
   * Returns the type with this class name, or null. It compares names and not classes, so that a
   * platform without java.time never loads that package.
   */
  public static @Nullable Builtin named(String javaName) {
    // Android's desugaring moves java.time to j$.time.
    String name = javaName.replace("j$.", "java.");
    for (Builtin each : values()) {
      if (each.javaName.equals(name)) {
        return each;
      }
    }
    return null;
  }

  /**
   * Returns whether SQLite holds such values much as they are, so that a converter can end in them.
   */
  public boolean isBasic() {
    return compareTo(BLOB) <= 0;
  }

  /**
   * Returns whether a converter method from one type to another is the half of its pair that writes
   * to the database. Null stands for a type that is not built in. Between two built-in types, the
   * more basic one is stored.
   */
  public static boolean convertsTowardsStorage(@Nullable Builtin from, @Nullable Builtin to) {
    return to != null && (from == null || to.rank() < from.rank());
  }

  /**
   * Returns 0 for the basic types, 1 for those up to LocalTime, and 2 for the rest. The last two
   * are kept apart so that a program can store, for example, a ZonedDateTime as an Instant.
   */
  private int rank() {
    return isBasic() ? 0 : compareTo(OFFSET_DATE_TIME) < 0 ? 1 : 2;
  }

  public boolean isInteger() {
    return compareTo(BYTE) <= 0;
  }

  public boolean isNumber() {
    return isInteger() || this == DOUBLE || this == FLOAT;
  }

  public boolean isJavaTime() {
    return javaName.startsWith("java.time.");
  }

  /** Returns whether a field of this type can be {@code @CreatedAt} or {@code @UpdatedAt}. */
  public boolean isTimeStamp() {
    return this == LONG || this == DATE || this == INSTANT || this == LOCAL_DATE_TIME;
  }

  public ColumnType<?> type() {
    switch (this) {
      case LONG:
        return Types.LONG;
      case INT:
        return Types.INT;
      case SHORT:
        return Types.SHORT;
      case BYTE:
        return Types.BYTE;
      case CHAR:
        return Types.CHAR;
      case BOOLEAN:
        return Types.BOOLEAN;
      case DOUBLE:
        return Types.DOUBLE;
      case FLOAT:
        return Types.FLOAT;
      case STRING:
        return Types.STRING;
      case BLOB:
        return Types.BLOB;
      case ANY:
        return ValueTypes.ANY;
      case BIG_DECIMAL:
        return ValueTypes.BIG_DECIMAL;
      case BIG_INTEGER:
        return ValueTypes.BIG_INTEGER;
      case UUID:
        return ValueTypes.UUID;
      case DATE:
        return ValueTypes.DATE;
      case INSTANT:
        return TimeTypes.INSTANT;
      case LOCAL_DATE_TIME:
        return TimeTypes.LOCAL_DATE_TIME;
      case LOCAL_DATE:
        return TimeTypes.LOCAL_DATE;
      case LOCAL_TIME:
        return TimeTypes.LOCAL_TIME;
      case OFFSET_DATE_TIME:
        return TimeTypes.OFFSET_DATE_TIME;
      case ZONED_DATE_TIME:
        return TimeTypes.ZONED_DATE_TIME;
      case DURATION:
        return TimeTypes.DURATION;
      default:
        return SqlTypes.SQL_TIMESTAMP;
    }
  }

  /** Returns a value of this type as a SQL literal. */
  @SuppressWarnings("unchecked") // The caller has a value of this type.
  public String literal(Object value) {
    Object stored = requireNonNull(((ColumnType<Object>) type()).encode(value));
    return stored instanceof String
        ? Names.literal((String) stored)
        : stored.toString().replace("Infinity", "9e999");
  }
}
