package dev.coffer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A field reads several spellings of a value, such as a UUID in either case, but Coffer binds only
 * one. This class has the SQL that brings the others to that one.
 */
public final class Spellings {
  /** Stands for the value in the SQL that this class gives. No name can contain it. */
  public static final String VALUE = "\0";

  private Spellings() {}

  /**
   * Returns SQL for a value in its one spelling, which is just {@link #VALUE} for a type that has
   * no other.
   */
  public static String normalized(@Nullable Builtin type) {
    if (type == null) {
      return VALUE;
    }
    // The parts of a text such as 2024-05-17T09:30:00.5+02:00. Here zone is +02:00, local is what
    // precedes it, minutes is 120, and fraction is 5.
    String zone = "ltrim(substr(\0, 11), 'T :.0123456789')";
    String local = "rtrim(substr(\0, 1, length(\0) - length(" + zone + ")))";
    String minutes =
        "substr("
            + zone
            + ", 1, 3) * 60 + (substr("
            + zone
            + ", 1, 1) || substr(replace("
            + zone
            + ", ':', ''), 4, 2))";
    // The arguments that make a date function give the time in UTC, and its closing parenthesis.
    String inUtc = "substr(" + local + ", 1, 19), -(" + minutes + ") || ' minutes')";
    String fraction = "substr(" + local + ", 21)";
    switch (type) {
      case UUID:
        return "lower(\0)";
      case BOOLEAN:
        return "CASE lower(\0) WHEN 'true' THEN 1 WHEN 'false' THEN 0 ELSE CAST(\0 AS INTEGER) END";
      case LOCAL_DATE:
        return "substr(\0, 1, 10)";
      case LOCAL_TIME:
        return "(substr(\0 || ':00', 1, 8) || rtrim(rtrim(substr(\0, 9), '0'), '.'))";
      case INSTANT:
      case LOCAL_DATE_TIME:
      case SQL_TIMESTAMP:
        return "(datetime(" + inUtc + " || rtrim('.' || rtrim(" + fraction + ", '0'), '.'))";
      case OFFSET_DATE_TIME:
      case ZONED_DATE_TIME:
        return "CASE WHEN substr(\0, 30, 2) = 'Z[' AND substr(\0, 11, 1) = ' ' THEN \0 ELSE datetime("
            + inUtc
            + " || '.' || substr("
            + fraction
            + " || '000000000', 1, 9) || 'Z[]' END";
      case DATE:
        return "CASE WHEN \0 GLOB '????-*' THEN strftime('%s', "
            + inUtc
            + " * 1000 + substr("
            + fraction
            + " || '000', 1, 3) ELSE \0 + 0 END";
      default:
        return type.isNumber() || type == Builtin.DURATION ? "(\0 + 0)" : VALUE;
    }
  }

  /**
   * Returns a condition that holds where a column has another spelling, or "" if its type has none.
   */
  public static String differs(@Nullable Builtin type, String column) {
    String normal = normalized(type);
    // The plus signs keep the column's affinity from making both sides alike.
    return normal.equals(VALUE)
        ? ""
        : ("+\0 <> +(" + normal + ") COLLATE BINARY").replace(VALUE, column);
  }

  /**
   * Returns a default that gives what {@code sql} does, in the one spelling. One that is not
   * understood stays as it is.
   */
  public static String ofDefault(String sql, @Nullable Builtin type) {
    String form = type == null ? "" : canonical(sql);
    if (type == null || form.isEmpty()) {
      return sql;
    }
    // SQLite knows these words only from 3.23 on.
    if (form.equals("true") || form.equals("false")) {
      return form.equals("true") ? "1" : "0";
    }
    if (form.matches("'[^']*'") && !type.isNumber() && !normalized(type).equals(VALUE)) {
      return respelled(form.substring(1, form.length() - 1), type, sql);
    }
    if (type == Builtin.DATE && form.matches("(unixepoch \\(|strftime \\( '%s')[^*]*\\)")) {
      return "CAST(round(" + sql + " * 1000) AS INTEGER)";
    }
    boolean inSeconds = form.matches("current_timestamp|datetime \\(.*\\)");
    boolean inOtherText = form.matches("current_date|(date \\(|strftime \\( '%Y).*\\)");
    if (type == Builtin.DATE && (inSeconds || inOtherText)) {
      return "CAST(round((julianday(" + sql + ") - 2440587.5) * 86400000) AS INTEGER)";
    }
    String inMillis = "strftime('%Y-%m-%d %H:%M:%f', " + sql + ")";
    if ((type == Builtin.OFFSET_DATE_TIME || type == Builtin.ZONED_DATE_TIME)
        && (inSeconds || inOtherText)) {
      return "printf('%s000000Z[Z]', " + inMillis + ")";
    }
    boolean moment =
        type == Builtin.INSTANT || type == Builtin.LOCAL_DATE_TIME || type == Builtin.SQL_TIMESTAMP;
    return moment && inOtherText && !form.contains("'%Y-%m-%d %H:%M:%S'")
        ? "rtrim(rtrim(" + inMillis + ", '0'), '.')"
        : sql;
  }

  private static String canonical(String sql) {
    try {
      return Expressions.canonical(sql);
    } catch (CofferException unclosedQuote) {
      // SQLite reports it, with the column's name.
      return "";
    }
  }

  private static String respelled(String text, Builtin type, String otherwise) {
    try {
      Object value = requireNonNull(type.type().decode(text));
      String literal = type.literal(value);
      return literal.equals(Names.literal(text)) || literal.equals(text) ? otherwise : literal;
    } catch (MappingException unreadable) {
      // The check of defaults reports it.

      return otherwise;
    }
  }
}
