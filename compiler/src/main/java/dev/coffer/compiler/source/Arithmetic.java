package dev.coffer.compiler.source;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Applies Java's operators to constants. Null means "not a constant", as an operand and a result.
 */
final class Arithmetic {
  private Arithmetic() {}

  static @Nullable Object apply(Tree.Kind operator, @Nullable Object operand) {
    return switch (operator) {
      case UNARY_PLUS -> operand;
      case UNARY_MINUS -> apply(Tree.Kind.MULTIPLY, -1, operand);
      case BITWISE_COMPLEMENT -> apply(Tree.Kind.XOR, -1, operand);
      case LOGICAL_COMPLEMENT -> operand instanceof Boolean truth ? (Object) !truth : null;
      default -> null;
    };
  }

  static @Nullable Object apply(Tree.Kind operator, @Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return null;
    }
    if (operator == Tree.Kind.PLUS && (left instanceof String || right instanceof String)) {
      return String.valueOf(left) + right;
    }
    if (!(left instanceof Number a) || !(right instanceof Number b)) {
      return null;
    }
    if (a instanceof Double || b instanceof Double) {
      return real(operator, a.doubleValue(), b.doubleValue());
    }
    if (a instanceof Float || b instanceof Float) {
      Double result = real(operator, a.floatValue(), b.floatValue());
      return result == null ? null : (Object) result.floatValue();
    }
    // A shift has the type of its left side, and an int's distance counts modulo 32.
    if ((operator == Tree.Kind.LEFT_SHIFT || operator == Tree.Kind.RIGHT_SHIFT)
        && !(a instanceof Long)) {
      return operator == Tree.Kind.LEFT_SHIFT
          ? a.intValue() << b.intValue()
          : a.intValue() >> b.intValue();
    }
    Long result = whole(operator, a.longValue(), b.longValue());
    return result == null || a instanceof Long || b instanceof Long
        ? result
        : (Object) result.intValue();
  }

  private static @Nullable Double real(Tree.Kind operator, double a, double b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      default -> null;
    };
  }

  private static @Nullable Long whole(Tree.Kind operator, long a, long b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? null : (Long) (a / b);
      case REMAINDER -> b == 0 ? null : (Long) (a % b);
      case LEFT_SHIFT -> a << b;
      case RIGHT_SHIFT -> a >> b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      default -> null;
    };
  }
}
