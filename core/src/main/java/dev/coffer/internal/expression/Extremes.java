package dev.coffer.internal.expression;

import dev.coffer.Expression;

/**
 * Writes min() and max(), which must pick by the order of the Java values and not by that of their
 * stored text.
 */
final class Extremes {
  private Extremes() {}

  /** {@code function} is the function's name with its opening parenthesis. */
  static <T, V> Expression<T, V> of(Term<T, V> term, String function) {
    if (term.type.isDecimal()) {
      return ofDecimal(term, function);
    }
    Term<T, V> value = new Computed<T, V>(term.type, term.depth, "", term::renderSortable);
    return new Computed<>(
        term.type, term.depth + 1, term.toString(), value.aggregate(function, ")"));
  }

  /**
   * Decimals do not sort as text, so this takes the min or max of the sort key joined to the value,
   * and then trims the key off. A space separates the two, because it sorts before every character
   * of a key.
   */
  private static <T, V> Expression<T, V> ofDecimal(Term<T, V> term, String function) {
    Fragment keyed =
        new Computed<T, V>(
                term.type,
                term.depth + 1,
                "",
                (sql, scope) -> {
                  term.renderComparable(sql, scope);
                  term.render(sql.append(" || ' ' || "), scope);
                })
            .aggregate(function, ")");
    return new Computed<>(
        term.type,
        term.depth + 1,
        term.toString(),
        (sql, scope) -> {
          keyed.render(sql.append("ltrim(ltrim("), scope);
          sql.append(", '0123456789abcdefghij~'))");
        });
  }
}
