package dev.coffer.internal.expression;

import dev.coffer.NumberProperty;
import dev.coffer.spi.ColumnType;

/** A mapped column of numbers. */
public final class NumberColumn<T, V extends Number> extends Column<T, V>
    implements NumberProperty<T, V>, NumberOperators<T, V> {
  public NumberColumn(Class<T> owner, int index, String field, String name, ColumnType<V> type) {
    super(owner, index, field, name, type);
  }
}
