package dev.coffer;

import java.util.List;

/**
 * How a class maps to its table: the {@code TABLE} constant of the generated {@code <Name>Table}.
 * Immutable.
 *
 * <p>One entity can serve in several databases, so the names here lack any {@code tablePrefix}.
 */
public interface Mapping<T, K> {
  /** Returns the mapped class. */
  Class<T> type();

  /** Returns the table's name. */
  String name();

  /** Returns the statement that creates the table. */
  String createSql();

  /** Returns the mapped columns, in order. */
  List<Property<T, ?>> properties();
}
