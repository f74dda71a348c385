package dev.coffer.internal.expression;

import static java.util.Objects.requireNonNull;

import dev.coffer.Expression;
import dev.coffer.NumberExpression;
import dev.coffer.spi.Types;

/** The operators on a {@link Term} that is a number, whether it is a column or not. */
interface NumberOperators<T, V extends Number> extends NumberExpression<T, V> {
  static <T, V extends Number> NumberExpression<T, V> apply(
      NumberOperators<T, V> number, String operator, Term<T, ?> operand) {
    Term<T, V> term = Term.of(number);
    return new ComputedNumber<>(
        term.type,
        Math.max(term.depth, operand.depth) + 1,
        term.toString(),
        (sql, scope) -> {
          term.render(sql.append("("), scope);
          operand.render(sql.append(operator), scope);
          sql.append(")");
        });
  }

  static <T, V extends Number> Term<T, V> constant(NumberOperators<T, V> number, V value) {
    Object stored = Term.of(number).encode(requireNonNull(value, "value"));
    return new Computed<>(Term.of(number).type, 0, "a number", (sql, scope) -> sql.value(stored));
  }

  @Override
  default NumberExpression<T, V> plus(V value) {
    return apply(this, " + ", constant(this, value));
  }

  @Override
  default NumberExpression<T, V> plus(Expression<T, ? extends Number> other) {
    return apply(this, " + ", Term.of(other));
  }

  @Override
  default NumberExpression<T, V> minus(V value) {
    return apply(this, " - ", constant(this, value));
  }

  @Override
  default NumberExpression<T, V> minus(Expression<T, ? extends Number> other) {
    return apply(this, " - ", Term.of(other));
  }

  @Override
  default NumberExpression<T, V> times(V value) {
    return apply(this, " * ", constant(this, value));
  }

  @Override
  default NumberExpression<T, V> times(Expression<T, ? extends Number> other) {
    return apply(this, " * ", Term.of(other));
  }

  @Override
  default NumberExpression<T, V> dividedBy(V value) {
    return apply(this, " / ", constant(this, value));
  }

  @Override
  default NumberExpression<T, V> dividedBy(Expression<T, ? extends Number> other) {
    return apply(this, " / ", Term.of(other));
  }

  @Override
  default NumberExpression<T, V> sum() {
    Term<T, V> term = Term.of(this);
    return new ComputedNumber<>(
        term.type, term.depth + 1, "a sum", Term.aggregate("coalesce(sum(", term, "), 0)"));
  }

  @Override
  default NumberExpression<T, Double> avg() {
    Term<T, V> term = Term.of(this);
    return new ComputedNumber<>(
        Types.DOUBLE, term.depth + 1, "a mean", Term.aggregate("avg(", term, ")"));
  }
}
