package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /**
   * Returns the property of a field or column. This is the safe way to sort by a name that a user
   * picked.
   *
   * @throws IllegalArgumentException if there is none
   */
  Property<T, ?> property(String name);

  /** Like {@link #property(String)}, and checks that its values are of this class, boxed. */
  <V> Property<T, V> property(String name, Class<V> type);

  /** Like {@link #property(String)}, for text. */
  TextProperty<T> text(String name);

  /** Returns an entity's key, or null if it has none, or none yet. */
  @Nullable K keyOf(T entity);
}
