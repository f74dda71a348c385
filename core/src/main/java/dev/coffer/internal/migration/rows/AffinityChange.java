package dev.coffer.internal.migration.rows;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.value.Affinity;

/** How a column's values get to another SQL type, and which of them would not get there exactly. */
public final class AffinityChange {
  private AffinityChange() {}

  /** Returns the value to store. SQLite's own conversion would cut a real to 15 digits. */
  public static String value(String value, ColumnDef to) {
    if (to.affinity() == Affinity.TEXT) {
      return String.format("CASE typeof(%1$s) WHEN 'real' THEN quote(%1$s) ELSE %1$s END", value);
    }
    return to.affinity() == Affinity.BLOB && !to.type.isEmpty() ? cast(value, "BLOB") : value;
  }

  /** Returns the condition on the values that would be altered, or could then not be read. */
  public static String inexact(String value, ColumnDef to) {
    String integerText = cast(cast(value, "INTEGER"), "TEXT") + " = " + value + " COLLATE BINARY";
    String shortest = "quote(" + cast(value, "REAL") + ")";
    // Zeros at the end of a fraction change no number.
    String realText =
        String.format(
            "(%1$s = %2$s COLLATE BINARY OR (%2$s GLOB '*.*0' AND rtrim(%1$s, '0') = rtrim(%2$s, '0')))",
            shortest, value);
    switch (to.affinity()) {
      case INTEGER:
        return byType(
            value,
            "0",
            cast(value, "INTEGER") + " <> " + value,
            String.format(
                "NOT (%s OR (%s AND %s = %s))",
                integerText, realText, cast(value, "REAL"), cast(value, "INTEGER")),
            "1");
      case REAL:
        String lossy = cast(cast(value, "REAL"), "INTEGER") + " <> " + cast(value, "INTEGER");
        return byType(
            value,
            lossy,
            "0",
            "NOT (" + realText + " OR (" + integerText + " AND NOT " + lossy + "))",
            "1");
      case TEXT:
        return byType(value, "0", cast("quote(" + value + ")", "REAL") + " <> " + value, "0", "1");
      // The comparison makes a number of the text only if it looks like one.
      case NUMERIC:
        return byType(
            value,
            "0",
            "0",
            String.format(
                "%s = %s AND NOT (%s OR %s)", cast(value, "NUMERIC"), value, integerText, realText),
            "0");
      default:
        return to.type.isEmpty() ? "0" : byType(value, "1", "1", "0", "0");
    }
  }

  private static String byType(
      String value, String integer, String real, String text, String blob) {
    return String.format(
        "CASE typeof(%s) WHEN 'integer' THEN %s WHEN 'real' THEN %s WHEN 'text' THEN %s WHEN 'blob' THEN %s END",
        value, integer, real, text, blob);
  }

  private static String cast(String value, String type) {
    return "CAST(" + value + " AS " + type + ")";
  }
}
