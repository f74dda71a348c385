package dev.coffer.spi;

import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.Relation;
import dev.coffer.RowWriter;
import dev.coffer.TextProperty;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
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
    NONE,
    /** One integer field that the program always fills, and whose column is the rowid. */
    ASSIGNED
  }

  private final Class<T> type;
  private final String name;
  private final KeyKind keyKind;

  /** {@code name} is the table's, without any prefix. */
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

  /** Returns the version of Coffer that made this class. */
  public String generatedBy() {
    return CofferVersion.UNNAMED;
  }

  /** Returns how rows are told apart. */
  public final KeyKind keyKind() {
    return keyKind;
  }

  /**
   * Returns the table's CREATE statements and hints for migration, in the form of an exported
   * schema.
   */
  public String schema() {
    return "";
  }

  @Override
  public final String createSql() {
    return dev.coffer.internal.sql.Statement.split(schema()).get(0).sql;
  }

  private List<String> fields() {
    List<String> fields = new ArrayList<>();
    for (Property<T, ?> property : properties()) {
      fields.add(property.field());
    }
    return fields;
  }

  @Override
  public final Property<T, ?> property(String name) {
    int index = fields().indexOf(name);
    for (int i = 0; index < 0 && i < properties().size(); i++) {
      index = Names.same(properties().get(i).name(), name) ? i : -1;
    }
    if (index < 0) {
      throw new IllegalArgumentException(
          this.name + " has no field or column of that name. Choose from " + fields() + ".");
    }
    return properties().get(index);
  }

  @Override
  @SuppressWarnings("unchecked") // Checked by its class.
  public final <V> Property<T, V> property(String name, Class<V> type) {
    Property<T, ?> property = property(name);
    if (property.valueType() != type) {
      throw new IllegalArgumentException(
          String.format(
              "%s.%s holds a %s, not a %s.",
              this.name, property.name(), property.valueType().getName(), type.getName()));
    }
    return (Property<T, V>) property;
  }

  @Override
  public final TextProperty<T> text(String name) {
    return (TextProperty<T>) property(name, String.class);
  }

  @Override
  public @Nullable K keyOf(T entity) {
    return null;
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

  /** Returns whether any column is {@code @FullText}. */
  public boolean hasFullText() {
    return false;
  }

  /** Returns the columns whose fields are boxes of primitives, and so can tell 0 from no value. */
  public List<Property<T, ?>> boxed() {
    return Collections.emptyList();
  }

  /**
   * Returns an object as its constructor leaves it, given nulls and zeros; or null if that is not
   * known. The constructor may throw.
   */
  public @Nullable T blank() {
    return null;
  }

  /** Builds an entity from a row. */
  public abstract T read(RowReader row);

  /** Puts every column of {@code entity}. A class that is only read has nothing to put. */
  public void write(T entity, RowWriter row) {}

  /** Puts the key's columns. */
  public void writeKey(K key, RowWriter row) {}

  /**
   * Sets a field that Coffer fills: the generated key, a time stamp, a foreign key or a relation.
   * Null stands for a primitive's zero.
   *
   * @param field its {@link Property} or {@link Relation}
   * @return {@code entity}, or a copy if the field cannot be set
   */
  public T with(T entity, Object field, @Nullable Object value) {
    throw new IllegalArgumentException("Coffer does not fill " + name + "." + field + ".");
  }

  /**
   * Sets the fields of {@code stale} to those of {@code fresh} and returns it, if it is an active
   * record. Else returns {@code fresh}.
   */
  public T copy(T fresh, T stale) {
    return fresh;
  }

  /** Returns the value of a time stamp field at {@code epochMillis}. */
  public Object timeAt(Property<T, ?> column, long epochMillis) {
    return epochMillis;
  }

  /** Returns the relations. */
  public List<Relation<T, ?>> relations() {
    return Collections.emptyList();
  }

  /** Returns what a relation's field holds. */
  public @Nullable Object related(T entity, Relation<T, ?> relation) {
    return null;
  }

  /** Returns whether the class has a hook for this moment. */
  public boolean hasHook(Hook.When when) {
    return false;
  }

  /** Runs the entity's hooks for this moment. */
  public void runHooks(Hook.When when, T entity) {}
}
