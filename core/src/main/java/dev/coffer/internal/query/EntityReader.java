package dev.coffer.internal.query;

import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.internal.session.Rows;
import dev.coffer.spi.RowReader;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a query into entities. */
final class EntityReader<T> implements RowReader {
  private final BoundTable<T, ?> table;
  private final Rows rows;

  /** For each selected column, where the query has it. */
  private final int[] positions;

  /** Reads a query that has the table's select list from {@code offset} on. */
  EntityReader(BoundTable<T, ?> table, Rows rows, int offset) {
    this.table = table;
    this.rows = rows;
    this.positions = new int[table.selected.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = offset + i;
    }
  }

  T read() {
    return table.mapping.read(this);
  }

  /** Returns the current row's key as it is stored. */
  @Nullable Object[] key() {
    @Nullable Object[] key = new Object[table.identity.size()];
    for (int i = 0; i < key.length; i++) {
      key[i] = rows.get(positions[table.identity.get(i).index]);
    }
    return key;
  }

  @Override
  public <V> @Nullable V optional(Property<?, V> property) {
    Column<?, V> column = (Column<?, V>) property;
    Object stored = rows.get(positions[column.index]);
    try {
      return stored == null ? null : column.type.decode(stored);
    } catch (MappingException e) {
      throw refusal(column, String.valueOf(e.getMessage()), e.getCause());
    }
  }

  @Override
  public <V> V required(Property<?, V> property) {
    V value = optional(property);
    if (value == null) {
      throw refusal(property, "it is NULL, which the field cannot take", null);
    }
    return value;
  }

  @Override
  public boolean anyPresent(Property<?, ?> first, Property<?, ?> last) {
    for (int i = Column.of(first).index; i <= Column.of(last).index; i++) {
      if (rows.get(positions[i]) != null) {
        return true;
      }
    }
    return false;
  }

  private MappingException refusal(
      Property<?, ?> column, String reason, @Nullable Throwable cause) {
    String where = table.identity.isEmpty() ? "" : " of the row with " + table.showKey(key());
    return new MappingException(
        "Cannot read "
            + table.name
            + "."
            + column.name()
            + where
            + ": "
            + reason
            + ". Correct the stored value, or change the field's type.",
        cause);
  }
}
