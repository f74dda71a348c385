package dev.coffer.internal.value;

import java.util.Arrays;

/**
 * A field reads several spellings of a value, such as a UUID in either case, but Coffer binds only
 * one. Each constant here is SQL around {@link #VALUE} that brings the others to that one. A column
 * type carries its own, so a program has only those of its types.
 */
public final class Spellings {
  /**
   * Stands for the value in SQL. No name can contain it. Alone, it serves a type of one spelling.
   */
  public static final String VALUE = "\0";

  // The parts of a text such as 2024-05-17T09:30:00.5+02:00. Here ZONE is +02:00, LOCAL is what
  // precedes it, MINUTES is 120, and FRACTION is 5.
  private static final String ZONE = "ltrim(substr(\0, 11), 'T :.0123456789')";
  private static final String LOCAL = "rtrim(substr(\0, 1, length(\0) - length(" + ZONE + ")))";
  private static final String MINUTES =
      "substr("
          + ZONE
          + ", 1, 3) * 60 + (substr("
          + ZONE
          + ", 1, 1) || substr(replace("
          + ZONE
          + ", ':', ''), 4, 2))";
  private static final String FRACTION = "substr(" + LOCAL + ", 21)";

  /** The arguments that make a date function give the time in UTC, and its closing parenthesis. */
  private static final String IN_UTC =
      "substr(" + LOCAL + ", 1, 19), -(" + MINUTES + ") || ' minutes')";

  public static final String NUMBER = "(\0 + 0)";
  public static final String BOOLEAN =
      "CASE lower(\0) WHEN 'true' THEN 1 WHEN 'false' THEN 0 ELSE CAST(\0 AS INTEGER) END";
  public static final String UUID = "lower(\0)";
  public static final String DAY = "substr(\0, 1, 10)";
  public static final String TIME_OF_DAY =
      "(substr(\0 || ':00', 1, 8) || rtrim(rtrim(substr(\0, 9), '0'), '.'))";
  public static final String MOMENT =
      "(datetime(" + IN_UTC + " || rtrim('.' || rtrim(" + FRACTION + ", '0'), '.'))";
  public static final String ZONED_MOMENT =
      "CASE WHEN substr(\0, 30, 2) = 'Z[' AND substr(\0, 11, 1) = ' ' THEN \0 ELSE datetime("
          + IN_UTC
          + " || '.' || substr("
          + FRACTION
          + " || '000000000', 1, 9) || 'Z[]' END";
  public static final String EPOCH_MILLIS =
      "CASE WHEN \0 GLOB '????-*' THEN strftime('%s', "
          + IN_UTC
          + " * 1000 + substr("
          + FRACTION
          + " || '000', 1, 3) ELSE \0 + 0 END";

  private Spellings() {}

  /** Returns whether values of this spelling are texts that stand for no number. */
  public static boolean isOfNoNumber(String spelling) {
    return !Arrays.asList(VALUE, NUMBER, BOOLEAN, EPOCH_MILLIS).contains(spelling);
  }

  /**
   * Returns a condition that holds where a column has another spelling than this one, or "" if
   * there is no other.
   */
  public static String differs(String spelling, String column) {
    if (spelling.equals(VALUE)) {
      return "";
    }
    // The plus signs keep the column's affinity from making both sides alike.
    return ("+\0 <> +(" + spelling + ") COLLATE BINARY").replace(VALUE, column);
  }
}
