package dev.coffer;

/**
 * A column, as a constant of the generated {@code <Name>Table} class. Immutable. Not for programs
 * to implement.
 *
 * @param <T> the entity
 * @param <V> the field's type
 */
public interface Property<T, V> extends Expression<T, V> {
  /** Returns the column's name. */
  String name();

  /** Returns the field's name; within an embedded object, its path with dots. */
  String field();

  /** Returns the class of the field's values, boxed. */
  Class<?> valueType();
}
