package dev.coffer;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the rows of one table. Safe to share between threads. Each method is atomic.
 *
 * <pre>{@code
 * Author ada = db.authors().insert(new Author(0, "Ada"));
 * db.authors().update(new Author(ada.id(), "Ada Lovelace"));
 * db.authors().deleteById(ada.id());
 * }</pre>
 *
 * <p>The methods that store return what they stored, with its key: the same object if its key can
 * be set, else a copy. If the write is rolled back, even by an outer transaction, a key that it set
 * on an object is taken off again.
 *
 * @param <T> the entity
 * @param <K> its key: the key field's type, or the generated {@code <Name>Table.Key} if there are
 *     several key fields
 */
public interface Dao<T, K> {
  /** Inserts a row. If an integer key is 0 or null, the database picks it. */
  T insert(T entity);

  /** Inserts rows in order, many to a statement. */
  List<T> insertAll(Iterable<? extends T> entities);

  /** Updates the row with this entity's key, or inserts it if there is none. It never deletes. */
  T save(T entity);

  /** Saves each entity, in order. */
  List<T> saveAll(Iterable<? extends T> entities);

  /**
   * Like {@link #save}, but first looks for a row that has the entity's value in a unique column.
   * That row is updated and keeps its key, which the entity then gets. NULL matches no row.
   */
  default T saveBy(Property<T, ?> unique, T entity) {
    return saveAllBy(unique, Collections.singleton(entity)).get(0);
  }

  /** Saves each entity as {@link #saveBy} does, in order. */
  default List<T> saveAllBy(Property<T, ?> unique, Iterable<? extends T> entities) {
    return saveAllBy(Collections.singletonList(unique), entities);
  }

  /** Like {@link #saveAllBy(Property, Iterable)}, for columns that are unique together. */
  List<T> saveAllBy(Collection<? extends Property<T, ?>> unique, Iterable<? extends T> entities);

  /**
   * Writes every field to the row with this entity's key. Returns 1, or 0 if there is no such row.
   */
  int update(T entity);

  /** Updates each entity, in order, and returns how many of them had a row. */
  int updateAll(Iterable<? extends T> entities);

  /** Deletes the row with this entity's key. Returns 1, or 0 if there is no such row. */
  int delete(T entity);

  /** Deletes the row with this key. Returns 1, or 0 if there is no such row. */
  int deleteById(K key);

  /** Deletes the rows of these entities, and returns how many there were. */
  int deleteAll(Iterable<? extends T> entities);

  /** Deletes every row, and returns how many there were. */
  int deleteAll();

  /** Returns the row with this key, or null. */
  @Nullable T find(K key);

  /**
   * Returns the row with this key.
   *
   * @throws NotFoundException if there is none
   */
  T get(K key);

  /**
   * Returns the rows with these keys, each once, in the order of the keys. Unknown keys are left
   * out.
   */
  List<T> findAll(Iterable<? extends K> keys);

  /** Returns the number of rows. */
  long count();

  /** Selects every row. */
  Selection<T> all();

  /** Selects the rows that meet a condition. */
  Selection<T> where(Condition<T> condition);

  /**
   * Selects the rows that equal {@code example} in each of its fields that is set. Null is not set,
   * nor is a 0 or false in a primitive, or in a box that starts with it. If no field that is set
   * differs from a new object's, the selection refuses to update or delete.
   */
  default Selection<T> matching(T example) {
    return matching(example, Collections.emptyList());
  }

  /** Like {@link #matching(Object)}, and also compares a property, whatever its value. */
  default Selection<T> matching(T example, Property<T, ?> property) {
    return matching(example, Collections.singletonList(property));
  }

  /**
   * Also compares two properties. Java would warn of the generic array that the next method takes.
   */
  default Selection<T> matching(T example, Property<T, ?> first, Property<T, ?> second) {
    return matching(example, Arrays.<Property<T, ?>>asList(first, second));
  }

  /** Also compares these properties. */
  @SuppressWarnings("unchecked") // The array is only read.
  default Selection<T> matching(T example, Property<T, ?>... properties) {
    return matching(example, Arrays.asList(properties));
  }

  /** Also compares these properties. */
  Selection<T> matching(T example, Collection<? extends Property<T, ?>> properties);

  /**
   * Returns a condition written in SQL, in which each {@code ?} takes one argument, as in {@link
   * Sql}.
   */
  Condition<T> condition(String sql, @Nullable Object... args);

  /**
   * Returns this entity's row as it is stored now. An {@link ActiveRecord} is updated in place.
   *
   * @throws NotFoundException if there is none
   */
  T refresh(T entity);

  /** Returns how the entity maps to its table. */
  Mapping<T, K> mapping();
}
