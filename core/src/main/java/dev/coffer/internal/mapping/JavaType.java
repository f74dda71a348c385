package dev.coffer.internal.mapping;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MappingException;
import dev.coffer.annotation.EnumValue;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The type of a field, as exported schemas and files record it. It outlives the class, so it is
 * text: {@code Instant}, {@code enum Status (OPEN was 'TODO', OTHER fallback)}, or {@code Money by
 * Converters.cents as Long}. Immutable.
 */
public final class JavaType {
  private static final String ENUM = "enum ";
  private static final String BY = " by ";
  private static final String AS = " as ";

  /** Empty where the type was never recorded. */
  public final String text;

  /** The built-in type that holds the values, or null if it is unknown. */
  public final @Nullable Builtin storage;

  /** An enum's constants, each with its former names. */
  public final Map<String, List<String>> constants = new LinkedHashMap<>();

  private String fallback = "";
  private int fallbacks;

  public JavaType(String text) {
    this.text = text;
    this.storage =
        isEnum()
            ? Builtin.STRING
            : builtin(isConverted() ? text.substring(text.lastIndexOf(AS) + AS.length()) : text);
    if (isEnum()) {
      readConstants(Tokenizer.tokens(text.substring(text.indexOf('('))));
    }
  }

  /** Returns the type that {@code hints} give a column. */
  public static JavaType of(Hints hints, String table, String column) {
    return new JavaType(hints.value(Hint.Kind.JAVA_TYPE, table, column));
  }

  public static String describe(Builtin type) {
    return type == Builtin.ANY
        ? "Object"
        : type.javaName.substring(type.javaName.lastIndexOf('.') + 1);
  }

  /** Describes a type that the method {@code converter} turns into {@code storage}. */
  public static String describe(String type, String converter, Builtin storage) {
    return withoutPackages(type) + BY + converter + AS + describe(storage);
  }

  /** Describes an enum by its constants, each with its annotation or null. */
  public static String describe(String type, Map<String, @Nullable EnumValue> constants) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, @Nullable EnumValue> constant : constants.entrySet()) {
      EnumValue annotation = constant.getValue();
      StringBuilder part =
          new StringBuilder(
              constant.getKey().startsWith("$") ? quote(constant.getKey()) : constant.getKey());
      for (String former : annotation == null ? new String[0] : annotation.was()) {
        part.append(" was ").append(Names.literal(former));
      }
      parts.add(part + (annotation != null && annotation.fallback() ? " fallback" : ""));
    }
    return ENUM + withoutPackages(type) + " (" + Names.join(", ", parts) + ")";
  }

  /** Moving a class changes nothing that is stored. */
  private static String withoutPackages(String type) {
    return type.replaceAll("[^<>,\\s]*[.$]", "");
  }

  private static @Nullable Builtin builtin(String name) {
    for (Builtin each : Builtin.values()) {
      if (name.equals(describe(each))) {
        return each;
      }
    }
    return null;
  }

  private void readConstants(List<Token> tokens) {
    String constant = "";
    for (int i = 1; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      if (tokens.get(i - 1).isAny("(", ",")) {
        constant = token.name();
        constants.put(constant, new ArrayList<String>());
      } else if (token.kind == Token.Kind.STRING) {
        formerNames(constant).add(token.name());
      } else if (token.is("fallback")) {
        fallback = constant;
        fallbacks++;
      }
    }
  }

  public boolean isEnum() {
    return text.startsWith(ENUM);
  }

  public boolean isConverted() {
    return !isEnum() && text.contains(BY);
  }

  /** Returns whether the values are of one of these built-in types themselves. */
  public boolean is(Builtin... types) {
    return !isEnum() && !isConverted() && Arrays.asList(types).contains(storage);
  }

  /** Returns the former names of an enum's constant. A name that is no constant has none. */
  public List<String> formerNames(String constant) {
    List<String> names = constants.get(constant);
    return names == null ? Collections.<String>emptyList() : names;
  }

  /** Returns the constant that stands for unknown names, or "". */
  public String fallback() {
    return fallback;
  }

  /** Returns whether two constants of an enum are its fallback, or have one former name. */
  boolean hasRivalConstants() {
    Set<String> claimed = new HashSet<>();
    boolean rivals = fallbacks > 1;
    for (List<String> names : constants.values()) {
      for (String name : new HashSet<>(names)) {
        rivals |= !claimed.add(name);
      }
    }
    return rivals;
  }

  /** Returns whether a field could read a stored value. A converter is taken to accept anything. */
  public boolean reads(Object stored) {
    if (isEnum()) {
      return constants.containsKey(stored) || (!fallback.isEmpty() && stored instanceof String);
    }
    try {
      return storage == null || storage.type().decodeExactly(stored) != null;
    } catch (MappingException unreadable) {
      return false;
    }
  }
}
