package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.RowWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns an entity into the values of its row. */
final class EntityWriter<T> implements RowWriter {
  private final BoundTable<T, ?> table;
  private final @Nullable Object[] row;
  private @Nullable MappingException refusal;
  private String refusedColumn = "";

  EntityWriter(BoundTable<T, ?> table) {
    this.table = table;
    this.row = new Object[table.columns.size()];
  }

  /** Returns the row, in an array that the next call reuses. */
  @Nullable Object[] write(T entity) {
    Arrays.fill(row, null);
    table.write(requireNonNull(entity, "entity"), this);
    return finish();
  }

  /** Returns the entity's key, whether or not its other fields could be stored. */
  @Nullable Object[] key(T entity) {
    Arrays.fill(row, null);
    table.write(requireNonNull(entity, "entity"), this);
    refusal = null;
    return table.keyOf(row);
  }

  @Override
  public <V> void put(Property<?, V> property, @Nullable V value) {
    Column<?, V> column = (Column<?, V>) property;
    try {
      row[column.index] = value == null ? null : column.type.encode(value);
    } catch (MappingException e) {
      // Thrown later, when the key is known.
      refusal = e;
      refusedColumn = column.name();
    }
  }

  @Nullable Object[] finish() {
    if (refusal == null) {
      return row;
    }
    String where =
        table.key.isEmpty() || isNew()
            ? "a new row"
            : "the row with " + table.showKey(table.keyOf(row));
    throw new MappingException(
        "Cannot store "
            + table.name
            + "."
            + refusedColumn
            + " of "
            + where
            + ": "
            + refusal.getMessage()
            + ". Correct the value.",
        refusal.getCause());
  }

  /** Returns whether the database must pick the row's key. */
  boolean isNew() {
    return table.generatedKey != null && isUnset(row[table.generatedKey.index]);
  }

  static boolean isUnset(@Nullable Object stored) {
    return stored == null || (stored instanceof Long && (Long) stored == 0);
  }

  /** Puts the time in a time stamp column. */
  void stamp(Column<T, ?> column, long millis) {
    row[column.index] = table.storedTime(column, millis);
  }
}
