package dev.coffer.compiler.sql;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an expression.
 *
 * @param name the column or literal that it comes from, or ""
 * @param type the type of that column's field, whose text is empty if there is none
 * @param isText whether that column has text affinity
 * @param parameter its position among the parameters if it is one, or else -1
 * @param roundedFrom the decimal column from which it was calculated in floating point, or null
 */
public record Value(
    String name, JavaType type, boolean isText, int parameter, @Nullable String roundedFrom) {
  static final Value UNKNOWN = named("");
  static final Value CAST_TO_NUMBER = new Value("a cast", new JavaType("Double"), false, -1, null);

  static Value named(String name) {
    return new Value(name, new JavaType(""), false, -1, null);
  }

  static Value parameter(int position) {
    return new Value("", UNKNOWN.type, false, position, null);
  }

  /** Returns the result of arithmetic on some values. */
  static Value calculated(Value... operands) {
    for (Value operand : operands) {
      String from =
          operand.type.storage == Builtin.BIG_DECIMAL ? operand.name : operand.roundedFrom;
      if (from != null) {
        return new Value("", UNKNOWN.type, false, -1, from);
      }
    }
    return UNKNOWN;
  }

  /** Returns what is known of a value that is either this or another, as that of a CASE is. */
  Value or(Value other) {
    Value known = isTyped() || (parameter >= 0 && !other.isTyped()) ? this : other;
    return new Value(
        known.isTyped() ? known.name : "",
        known.type,
        known.isText,
        known.parameter,
        roundedFrom == null ? other.roundedFrom : roundedFrom);
  }

  /** Returns this as a column of a view, which answers for its own rounding. */
  Value settled() {
    return new Value(name, type, isText, -1, null);
  }

  public boolean isTyped() {
    return !type.text.isEmpty();
  }

  /** Returns whether this is a number that SQLite compares as text. */
  public boolean isDecimalText() {
    return isText && type.text.matches("(.* as )?Big(Decimal|Integer)( by .*)?");
  }
}
