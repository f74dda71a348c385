package dev.coffer.android;

import dev.coffer.Many;
import dev.coffer.Mapping;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.RowWriter;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.entity.ZeroKeys;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.CursorRow;
import dev.coffer.spi.RowReader;
import dev.coffer.spi.TableMapping;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Maps entities to and from named values, with no store at hand. */
final class DetachedRows {
  private DetachedRows() {}

  /**
   * Returns each column's stored value, in order. A key that the database has yet to pick is null.
   */
  static <T> Map<String, @Nullable Object> valuesOf(Mapping<T, ?> mapping, T entity) {
    TableMapping<T, ?> table = (TableMapping<T, ?>) mapping;
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Property<T, ?> property : table.properties()) {
      values.put(property.name(), null);
    }
    table.write(
        entity,
        new RowWriter() {
          @Override
          public <V> void put(Property<?, V> column, @Nullable V value) {
            values.put(column.name(), Column.of(column).encode(value));
          }
        });
    if (table.keyKind() == TableMapping.KeyKind.GENERATED
        && table.keyOf(entity) == null
        && !ZeroKeys.has(entity)) {
      values.put(table.key().get(0).name(), null);
    }
    return values;
  }

  /** Builds an entity from a row whose columns have these names. Its relations are null. */
  static <T> T read(Mapping<T, ?> mapping, String[] names, @Nullable Object[] row) {
    TableMapping<T, ?> table = (TableMapping<T, ?>) mapping;
    T entity = table.read(new NamedRow<>(table, names, row));

    table.runHooks(Hook.When.AFTER_LOAD, entity);
    return entity;
  }

  private static final class NamedRow<T> implements RowReader {
    private final TableMapping<T, ?> table;
    private final String[] names;
    private final @Nullable Object[] row;

    NamedRow(TableMapping<T, ?> table, String[] names, @Nullable Object[] row) {
      this.table = table;
      this.names = names;
      this.row = row;
    }

    private @Nullable Object stored(Property<?, ?> column) {
      int index = CursorRow.find(names, column.name());
      if (index < 0) {
        throw new MappingException(
            "No column fills "
                + table.name()
                + "."
                + column.field()
                + ". The row has "
                + Arrays.toString(names)
                + ".");
      }
      return row[index];
    }

    @Override
    public <V> @Nullable V optional(Property<?, V> column) {
      Object stored = stored(column);
      try {
        return stored == null ? null : Column.of(column).type.decode(stored);
      } catch (MappingException e) {
        throw new MappingException(
            "Cannot read " + table.name() + "." + column.name() + ": " + e.getMessage() + ".",
            e.getCause());
      }
    }

    @Override
    public <V> V required(Property<?, V> column) {
      V value = optional(column);
      if (value == null) {
        throw new MappingException(
            "Cannot read "
                + table.name()
                + "."
                + column.name()
                + ": it is NULL, which the field cannot take.");
      }
      return value;
    }

    @Override
    public boolean anyPresent(Property<?, ?> first, Property<?, ?> last) {
      for (Property<T, ?> column :
          table.properties().subList(Column.of(first).index, Column.of(last).index + 1)) {
        if (stored(column) != null) {
          return true;
        }
      }
      return false;
    }

    @Override
    public <R> @Nullable Ref<R> ref(Relation<?, R> relation) {
      return null;
    }

    @Override
    public <R> @Nullable Many<R> many(Relation<?, R> relation) {
      return null;
    }
  }
}
