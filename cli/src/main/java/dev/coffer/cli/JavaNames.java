package dev.coffer.cli;

import dev.coffer.internal.sql.Names;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.SourceVersion;

/**
 * Gives out Java names for SQL names. They are ASCII, and differ in more than case, so that they
 * work on any file system.
 */
final class JavaNames {
  private static final Set<String> MEMBERS_TO_AVOID =
      Set.of(
          "clone",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "java",
          "dev");

  private final Set<String> taken = new HashSet<>();
  private final Set<String> avoided = new HashSet<>(MEMBERS_TO_AVOID);

  JavaNames(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(Names.fold(name)));
  }

  /**
   * Returns a source of member names that adds a suffix to {@code unwanted} ones, as to keywords.
   */
  static JavaNames avoiding(Collection<String> unwanted) {
    JavaNames names = new JavaNames(List.of());
    names.avoided.addAll(unwanted);
    return names;
  }

  /** Returns whether a name is that of a class in {@code java.lang}, or cannot name a type. */
  static boolean isOfJava(String type) {
    return Object.class.getResource(type + ".class") != null
        || List.of("var", "record", "yield", "sealed", "permits").contains(type);
  }

  /**
   * Returns an unused class name for a table. It also reserves {@code <Name>Table}, which the
   * processor will generate for that class.
   */
  String type(String sql) {
    String base = camel(sql, "Table");
    base = Character.toUpperCase(base.charAt(0)) + base.substring(1);
    base += isOfJava(base) || base.matches("(?i)con|prn|aux|nul|(com|lpt)\\d") ? "Row" : "";
    String name = base;
    for (int i = 2;
        taken.contains(Names.fold(name)) || taken.contains(Names.fold(name + "Table"));
        i++) {
      name = base + i;
    }
    taken.addAll(List.of(Names.fold(name), Names.fold(name + "Table")));
    return name;
  }

  String member(String sql) {
    String base = camel(sql, "column");
    base +=
        SourceVersion.isKeyword(base)
                || avoided.contains(base)
                || (base.equals("id") && taken.contains(base))
            ? "Value"
            : "";
    String name = base;
    for (int i = 2; !taken.add(Names.fold(name)); i++) {
      name = base + i;
    }
    return name;
  }

  private static String camel(String sql, String fallback) {
    String plain = Normalizer.normalize(sql, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    StringBuilder name = new StringBuilder();
    for (String word : Names.snakeCase(plain).split("[^a-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        name.append(name.isEmpty() ? word.charAt(0) : Character.toUpperCase(word.charAt(0)))
            .append(word.substring(1));
      }
    }
    name.setLength(Math.min(name.length(), 100));
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? fallback + name : name.toString();
  }
}
