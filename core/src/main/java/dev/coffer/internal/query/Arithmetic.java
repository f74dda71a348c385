package dev.coffer.internal.query;

import dev.coffer.spi.ColumnType;

/** A number that is no column. */
final class Arithmetic<T, V extends Number> extends Computed<T, V> implements Numeric<T, V> {
  Arithmetic(ColumnType<V> type, int depth, String label, Fragment fragment) {
    super(type, depth, label, fragment);
  }
}
