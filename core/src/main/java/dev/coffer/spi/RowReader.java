package dev.coffer.spi;

import dev.coffer.Many;
import dev.coffer.Property;
import dev.coffer.Ref;
import dev.coffer.Relation;
import org.jspecify.annotations.Nullable;

/**
 * Gives a mapping the values of the current row. A refusal names the table, the column and the row.
 */
public interface RowReader {
  /** Reads a column that may be NULL. */
  <V> @Nullable V optional(Property<?, V> column);

  /** Reads a column into a field that cannot take null. */
  <V> V required(Property<?, V> column);

  /** Like {@link #required} without a box, for a column whose type is {@link Types#LONG}. */
  default long requiredLong(Property<?, Long> column) {
    return required(column);
  }

  /** Like {@link #required} without a box, for a column whose type is {@link Types#INT}. */
  default int requiredInt(Property<?, Integer> column) {
    return required(column);
  }

  /** Like {@link #required} without a box, for a column whose type is {@link Types#DOUBLE}. */
  default double requiredDouble(Property<?, Double> column) {
    return required(column);
  }

  /** Like {@link #required} without a box, for a column whose type is {@link Types#BOOLEAN}. */
  default boolean requiredBoolean(Property<?, Boolean> column) {
    return required(column);
  }

  /** Returns whether any column from {@code first} to {@code last} is not NULL. */
  boolean anyPresent(Property<?, ?> first, Property<?, ?> last);

  /**
   * Returns whether the query selects any column from {@code first} to {@code last}. Only a mapping
   * that can do without some columns asks.
   */
  default boolean selects(Property<?, ?> first, Property<?, ?> last) {
    return true;
  }

  /**
   * Returns the value of a to-one relation's field, which is not loaded yet; or null if the row
   * belongs to no store.
   */
  <R> @Nullable Ref<R> ref(Relation<?, R> relation);

  /**
   * Returns the value of a to-many relation's field, which is not loaded yet; or null if the row
   * belongs to no store.
   */
  <R> @Nullable Many<R> many(Relation<?, R> relation);

  /**
   * Like {@link #ref}, in a query's result class, whose columns for the relation have a prefix. The
   * fields of all the rows load together.
   */
  default <R> @Nullable Ref<R> refInResult(Relation<?, R> relation, String prefix) {
    return null;
  }

  /** Like {@link #refInResult}, for a to-many relation. */
  default <R> @Nullable Many<R> manyInResult(Relation<?, R> relation, String prefix) {
    return null;
  }
}
