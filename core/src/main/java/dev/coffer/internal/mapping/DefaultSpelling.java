package dev.coffer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Spellings;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Brings a column's default to the one spelling in which Coffer binds values of its type. */
public final class DefaultSpelling {
  private DefaultSpelling() {}

  /**
   * Returns a default that gives what {@code sql} does, in the one spelling. One that is not
   * understood stays as it is.
   */
  public static String of(String sql, @Nullable Builtin type) {
    String form = type == null ? "" : canonical(sql);
    if (type == null || form.isEmpty()) {
      return sql;
    }
    // SQLite knows these words only from 3.23 on.
    if (form.equals("true") || form.equals("false")) {
      return form.equals("true") ? "1" : "0";
    }
    // SQLite reads a bare number as a double, and prints these with other digits.
    if (type == Builtin.BIG_DECIMAL
        && form.matches("([-+] )?(\\d*\\.\\d+0|0?\\.0000\\d+|\\d+\\.?\\d*e[-+]?\\d{1,3})")) {
      return type.literal(new BigDecimal(form.replace(" ", "")));
    }
    if (form.matches("'[^']*'")
        && !type.isNumber()
        && !type.type().spelling().equals(Spellings.VALUE)) {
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
