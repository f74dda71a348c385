package dev.coffer;

/** A hand-written way to turn an entity into a row. */
@FunctionalInterface
public interface RowBinder<T> {
  /** Puts each column of {@code entity}, its key too. */
  void bind(T entity, RowWriter row);
}
