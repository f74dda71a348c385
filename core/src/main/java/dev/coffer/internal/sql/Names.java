package dev.coffer.internal.sql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The rules for SQL names. */
public final class Names {
  /** The start of every name that Coffer uses for itself. */
  public static final String RESERVED_PREFIX = "coffer_";

  /** The key column of a table whose class has no key. */
  public static final String HIDDEN_KEY = "_id";

  private Names() {}

  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  public static List<String> quoteEach(Collection<String> names) {
    List<String> quoted = new ArrayList<>();
    for (String name : names) {
      quoted.add(quote(name));
    }
    return quoted;
  }

  /** Returns the quoted names, separated by commas. */
  public static String quoteAll(Collection<String> names) {
    return join(", ", quoteEach(names));
  }

  /**
   * Returns {@code "table"."column"}. Unqualified, SQLite would take an unknown name as a string.
   */
  public static String qualify(String table, String column) {
    return quote(table) + '.' + quote(column);
  }

  /** Names some columns in a message: {@code note.title}, or {@code tag (note, name)}. */
  public static String place(String table, List<String> columns) {
    return columns.size() == 1
        ? table + "." + columns.get(0)
        : table + " (" + join(", ", columns) + ")";
  }

  /** Returns {@code text} as a string literal, for DDL, which cannot bind values. */
  public static String literal(String text) {
    return '\'' + text.replace("'", "''") + '\'';
  }

  public static String join(String separator, Iterable<?> parts) {
    StringBuilder out = new StringBuilder();
    String before = "";
    for (Object part : parts) {
      out.append(before).append(part);
      before = separator;
    }
    return out.toString();
  }

  /** Lowers ASCII letters only, which is how SQLite compares names. */
  public static String fold(String name) {
    char[] chars = name.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = fold(chars[i]);
    }
    return new String(chars);
  }

  private static char fold(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c + ('a' - 'A')) : c;
  }

  public static boolean same(String a, String b) {
    boolean same = a.length() == b.length();
    // From the end, because the names of one schema often start alike.
    for (int i = a.length() - 1; same && i >= 0; i--) {
      same = fold(a.charAt(i)) == fold(b.charAt(i));
    }
    return same;
  }

  public static boolean contains(Collection<String> names, String name) {
    for (String candidate : names) {
      if (same(candidate, name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns a name for the rowid that none of a table's columns has taken. */
  public static String ofRowid(Collection<String> columns) {
    if (!contains(columns, "_rowid_")) {
      return "_rowid_";
    }
    return contains(columns, "rowid") ? "oid" : "rowid";
  }

  /** Returns whether the name belongs to SQLite or to Coffer. */
  public static boolean isReserved(String name) {
    String folded = fold(name);
    return folded.startsWith("sqlite_") || folded.startsWith(RESERVED_PREFIX);
  }

  /** Turns {@code authorId} into {@code author_id}, and {@code URLCache} into {@code url_cache}. */
  public static String snakeCase(String javaName) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < javaName.length(); i++) {
      char c = javaName.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && startsWord(javaName, i)) {
        out.append('_');
      }
      out.append(Character.toLowerCase(c));
    }
    return out.toString();
  }

  private static boolean startsWord(String name, int i) {
    char before = name.charAt(i - 1);
    if (!Character.isUpperCase(before)) {
      return before != '_';
    }
    return i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
  }

  /**
   * Returns a field's name without Android's {@code m} prefix: {@code mTitle} gives {@code title}.
   */
  public static String withoutMemberPrefix(String field) {
    boolean prefixed =
        field.length() > 1 && field.charAt(0) == 'm' && Character.isUpperCase(field.charAt(1));
    if (!prefixed) {
      return field;
    }
    boolean acronym = field.length() > 2 && Character.isUpperCase(field.charAt(2));
    return acronym
        ? field.substring(1)
        : Character.toLowerCase(field.charAt(1)) + field.substring(2);
  }

  /** Returns the column name that a field gets when none is given. */
  public static String columnOf(String field) {
    return snakeCase(withoutMemberPrefix(field));
  }

  /** Like {@link #columnOf}, for a path through embedded objects: {@code home.zipCode}. */
  public static String columnOfPath(String path) {
    List<String> parts = new ArrayList<>();
    for (String field : path.split("\\.", -1)) {
      parts.add(columnOf(field));
    }
    return join("_", parts);
  }
}
