package dev.coffer.spi;

import dev.coffer.Mapping;
import dev.coffer.Property;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The base of each generated {@code <Name>Table}: it moves values between a class and its columns.
 * Immutable.
 */
public abstract class TableMapping<T, K> implements Mapping<T, K> {
  /** How the rows of a table are told apart. */
  public enum KeyKind {
    /** One integer field, which the database fills if it is 0 or null. */
    GENERATED,
    /** Fields that the program always fills. */
    NATURAL,
    /** A column {@code _id} that no field maps. */
    HIDDEN,
    /** No key, and no writes: a view. */
    NONE
  }

  private final Class<T> type;
  private final String name;
  private final KeyKind keyKind;

  protected TableMapping(Class<T> type, String name, KeyKind keyKind) {
    this.type = type;
    this.name = name;
    this.keyKind = keyKind;
  }

  @Override
  public final Class<T> type() {
    return type;
  }

  @Override
  public final String name() {
    return name;
  }

  public final KeyKind keyKind() {
    return keyKind;
  }

  /** Returns the key's columns, or none if no field maps them. */
  public List<Property<T, ?>> key() {
    return Collections.emptyList();
  }

  /** Returns the {@code @CreatedAt} column, if there is one. */
  public @Nullable Property<T, ?> createdAt() {
    return null;
  }

  /** Returns the {@code @UpdatedAt} column, if there is one. */
  public @Nullable Property<T, ?> updatedAt() {
    return null;
  }

  /** Builds an entity from a row. */
  public abstract T read(RowReader row);

  /** Puts every column of {@code entity}. A view has nothing to put. */
  public void write(T entity, RowWriter row) {}

  /** Puts the key's columns. */
  public void writeKey(K key, RowWriter row) {}

  /**
   * Sets a field that Coffer fills: the generated key or a time stamp. Null stands for a
   * primitive's zero.
   *
   * @return {@code entity}, or a copy if the field cannot be set
   */
  public T with(T entity, Property<T, ?> column, @Nullable Object value) {
    throw new IllegalArgumentException("Coffer does not fill " + name + "." + column.name() + ".");
  }

  /** Returns the value of a time stamp field at {@code epochMillis}. */
  public Object timeAt(Property<T, ?> column, long epochMillis) {
    return epochMillis;
  }
}
