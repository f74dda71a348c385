package dev.coffer.spi.support;

import dev.coffer.Property;
import dev.coffer.TextProperty;
import dev.coffer.internal.query.Column;
import dev.coffer.internal.query.TextColumn;
import dev.coffer.spi.ColumnType;

/**
 * Makes the properties of a generated {@code <Name>Table}. An index is the position among the
 * mapping's properties.
 */
public final class Columns {
  private Columns() {}

  /** Returns a column of any type. */
  public static <T, V> Property<T, V> of(
      Class<T> owner, int index, String field, String name, ColumnType<V> type) {
    return new Column<>(owner, index, field, name, type);
  }

  /** Returns a column of text. */
  public static <T> TextProperty<T> text(
      Class<T> owner, int index, String field, String name, ColumnType<String> type) {
    return new TextColumn<>(owner, index, field, name, type);
  }
}
