package dev.coffer.internal.mapping;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The names under which a class may offer a field. The usual one comes first. */
public final class FieldNames {
  private FieldNames() {}

  public static List<String> getters(String field, Collection<String> fields) {
    String name = Names.withoutMemberPrefix(field);
    return own(
        field,
        fields,
        "get" + capital(name),
        "is" + capital(name),
        name,
        "get" + capital(field),
        "get" + field,
        "is" + field,
        field);
  }

  public static List<String> setters(String field, Collection<String> fields) {
    String name = Names.withoutMemberPrefix(field);
    // Kotlin and Lombok set isDone with setDone.
    return own(
        field,
        fields,
        "set" + capital(name),
        "set" + capital(field),
        "set" + field,
        name.replaceFirst("^is(?=\\p{Lu})", "set"),
        name);
  }

  /**
   * Returns the name under which accessors may offer a field such as {@code m_title}, or else the
   * field's own. Its column keeps the prefix.
   */
  public static String offeredName(String field, Collection<String> fields) {
    String bare = field.replaceFirst("^m_(?=\\p{L})", "");
    return fields.contains(bare) ? field : bare;
  }

  /**
   * Leaves out the accessors' names that are closer to another of the class's {@code fields}, as
   * getName is to name rather than to mName.
   */
  private static List<String> own(String field, Collection<String> fields, String... names) {
    List<String> own = new ArrayList<>();
    for (String name : names) {
      boolean taken = false;
      for (String other : fields) {
        taken |= distance(name, other) < distance(name, field);
      }
      if (!taken) {
        own.add(name);
      }
    }
    return own;
  }

  private static int distance(String accessor, String field) {
    if (accessor.equals(field)) {
      return 0;
    }
    String end = capital(field);
    return accessor.equals("get" + end)
            || accessor.equals("is" + end)
            || accessor.equals("set" + end)
        ? 1
        : 2;
  }

  /** Returns whether a constructor's parameter stands for one of the class's {@code fields}. */
  public static boolean isParameter(String parameter, String field, Collection<String> fields) {
    return fields.contains(parameter)
        ? parameter.equals(field)
        : parameter.equals(Names.withoutMemberPrefix(field))
            || parameter.equals(offeredName(field, fields))
            || field.equals("_" + parameter);
  }

  /** Returns whether a class is one of the platform's, whose fields are never mapped. */
  public static boolean isPlatform(String className) {
    return className.matches("(java|android|androidx)\\..*");
  }

  private static String capital(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
