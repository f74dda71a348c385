package dev.coffer.internal.mapping;

import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.List;

/** The names under which a class may offer a field. The usual one comes first. */
public final class FieldNames {
  private FieldNames() {}

  public static List<String> getters(String field) {
    String name = Names.withoutMemberPrefix(field);
    return Arrays.asList(
        "get" + capital(name),
        "is" + capital(name),
        name,
        "get" + capital(field),
        "get" + field,
        "is" + field,
        field);
  }

  public static List<String> setters(String field) {
    String name = Names.withoutMemberPrefix(field);
    // Kotlin and Lombok set isDone with setDone.
    return Arrays.asList(
        "set" + capital(name),
        "set" + capital(field),
        "set" + field,
        name.replaceFirst("^is(?=\\p{Lu})", "set"),
        name);
  }

  /** Returns whether a constructor's parameter stands for a field. */
  public static boolean isParameter(String parameter, String field) {
    return parameter.equals(field)
        || parameter.equals(Names.withoutMemberPrefix(field))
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
