package dev.coffer;

import org.jspecify.annotations.Nullable;

/** Takes the values of one row from a mapping. A column that is not put is NULL. */
public interface RowWriter {
  /** Sets a column's value. */
  <V> void put(Property<?, V> column, @Nullable V value);
}
