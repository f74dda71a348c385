package dev.coffer.internal.expression;

import dev.coffer.spi.ColumnType;

/** A number that is no column. */
public final class ComputedNumber<T, V extends Number> extends Computed<T, V>
    implements NumberOperators<T, V> {
  ComputedNumber(ColumnType<V> type, int depth, String label, Fragment fragment) {
    super(type, depth, label, fragment);
  }
}
