package dev.coffer.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.RowWriter;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.TableMapping;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns an entity into the values of its row. */
public final class RowEncoder<T> implements RowWriter {
  private final BoundTable<T, ?> table;
  private final @Nullable Object[] row;
  private @Nullable MappingException refusal;
  private String refusedColumn = "";

  public RowEncoder(BoundTable<T, ?> table) {
    this.table = table;
    this.row = new Object[table.columns.size()];
  }

  /** Returns the row, in an array that the next call reuses. */
  public @Nullable Object[] write(T entity) {
    Arrays.fill(row, null);
    table.write(requireNonNull(entity, "entity"), this);
    return finish();
  }

  /** Returns the entity's key, whether or not its other fields could be stored. */
  public @Nullable Object[] key(T entity) {
    Arrays.fill(row, null);
    table.write(requireNonNull(entity, "entity"), this);
    refusal = null;
    return table.keyOf(row);
  }

  @Override
  public <V> void put(Property<?, V> property, @Nullable V value) {
    Column<?, V> column = (Column<?, V>) property;
    try {
      row[column.index] = column.type.encodeNullable(value);
    } catch (MappingException e) {
      // Thrown later, when the key is known.
      refusal = e;
      refusedColumn = column.name();
    }
  }

  public @Nullable Object[] finish() {
    if (refusal == null) {
      return row;
    }
    Column<T, ?> generated = table.generatedKey;
    boolean isNew = table.key.isEmpty() || (generated != null && isUnset(row[generated.index]));
    String where = isNew ? "a new row" : "the row with " + table.showKey(table.keyOf(row));
    throw new MappingException(
        String.format(
            "Cannot store %s.%s of %s: %s. Correct the value.",
            table.name, refusedColumn, where, refusal.getMessage()),
        refusal.getCause());
  }

  /**
   * Refuses a null {@code @Id(assigned = true)} key. That column is the rowid, so SQLite would not
   * refuse NULL but pick a key.
   */
  public void checkAssignedKey() {
    if (table.mapping.keyKind() == TableMapping.KeyKind.ASSIGNED
        && row[table.key.get(0).index] == null) {
      List<String> key = Collections.singletonList(table.key.get(0).name());
      throw new ConstraintException(
          Names.place(table.name, key)
              + " must not be NULL, since the program assigns it. Give it a value.",
          ConstraintException.Kind.NOT_NULL,
          table.name,
          key,
          null);
    }
  }

  public static boolean isUnset(@Nullable Object stored) {
    return stored == null || (stored instanceof Long && (Long) stored == 0);
  }

  /** Puts the time in a time stamp column. */
  public void stamp(Column<T, ?> column, long millis) {
    row[column.index] = table.storedTime(column, millis);
  }
}
