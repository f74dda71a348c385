package dev.coffer;

/**
 * An expression of a primitive number type or its box. Results keep that type, and one that does
 * not fit it is refused when it is read.
 */
public interface NumberExpression<T, V extends Number> extends Expression<T, V> {
  /** Adds a number. */
  NumberExpression<T, V> plus(V value);

  /** Adds another expression. */
  NumberExpression<T, V> plus(Expression<T, ? extends Number> other);

  /** Subtracts a number. */
  NumberExpression<T, V> minus(V value);

  /** Subtracts another expression. */
  NumberExpression<T, V> minus(Expression<T, ? extends Number> other);

  /** Multiplies by a number. */
  NumberExpression<T, V> times(V value);

  /** Multiplies by another expression. */
  NumberExpression<T, V> times(Expression<T, ? extends Number> other);

  /** Divides by a number. Between integers it rounds towards zero, and by zero it gives NULL. */
  NumberExpression<T, V> dividedBy(V value);

  /** Divides by another expression. */
  NumberExpression<T, V> dividedBy(Expression<T, ? extends Number> other);

  /** The sum over the rows, which is 0 for none. For a wider type, start with {@link #asLong}. */
  NumberExpression<T, V> sum();

  /** The mean over the rows, which is NULL for none. */
  NumberExpression<T, Double> avg();
}
