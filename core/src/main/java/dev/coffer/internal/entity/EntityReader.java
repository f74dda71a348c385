package dev.coffer.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.coffer.Many;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.RowMapper;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.CursorRow;
import dev.coffer.internal.session.Rows;
import dev.coffer.spi.RowReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a query into entities. */
public final class EntityReader<T> implements RowReader {
  private final BoundTable<T, ?> table;
  private final Rows rows;

  /** For each selected column, where the query has it. */
  private final int[] positions;

  /** The column that is known to be the rowid, and so an integer; or null. */
  private @Nullable Column<T, ?> rowid;

  /** Whether the current row is known not to have the key 0, which spares a look at the entity. */
  private boolean keyIsNotZero;

  /** The column last asked for by {@link #stored}, since a second trip to the driver is dear. */
  private int peekedAt = -1;

  private @Nullable Object peeked;
  private @Nullable Map<Relation<?, ?>, List<Object>> groups;

  /** Reads a query that has the table's select list from {@code offset} on. */
  public EntityReader(BoundTable<T, ?> table, Rows rows, int offset) {
    this.table = table;
    this.rows = rows;
    this.positions = new int[table.selected.size()];
    this.rowid = table.generatedKey;
    for (int i = 0; i < positions.length; i++) {
      positions[i] = offset + i;
    }
  }

  /**
   * Reads a query that has the columns anywhere. Those before {@code first} count only where no
   * later one has the name.
   */
  public static <T> EntityReader<T> byName(BoundTable<T, ?> table, Rows rows, int first) {
    EntityReader<T> reader = new EntityReader<>(table, rows, 0);
    String[] names = rows.columnNames();
    String[] later = names.clone();
    Arrays.fill(later, 0, first, "");
    Arrays.fill(reader.positions, -1);
    // The program's own SQL may select anything under the key's name.
    reader.rowid = null;
    for (Column<T, ?> column : table.columns) {
      int found = CursorRow.find(later, column.name());
      found = found < 0 ? CursorRow.find(names, column.name()) : found;
      found = found < 0 ? CursorRow.find(names, column.field) : found;
      if (found < 0) {
        throw new MappingException(
            String.format(
                "No column fills %s.%s. The row has %s.",
                table.name, column.field, Arrays.toString(names)));
      }
      reader.positions[column.index] = found;
    }
    return reader;
  }

  public T read() {
    T entity = table.reader == null ? table.mapping.read(this) : readByHand(table.reader);
    peekedAt = -1;
    table.adopt(entity);
    if (!keyIsNotZero && isFromItsRow(entity)) {
      ZeroKeys.noteStored(table.mapping, entity);
    }
    keyIsNotZero = false;
    if (table.runsOwnCode) {
      table.mapping.runHooks(Hook.When.AFTER_LOAD, entity);
    }
    return entity;
  }

  /** The program's own SQL may select a key of 0 to make new entities, as in {@code 0 AS id}. */
  private boolean isFromItsRow(T entity) {
    return rowid != null
        || (table.generatedKey != null
            && table.mapping.keyOf(entity) == null
            && table.catalog.knows(table.mapping)
            && table.engine.read(table::hasRowZero));
  }

  /** The program's reader sees the entity's own columns, wherever the query has them. */
  private T readByHand(RowMapper<?> reader) {
    String[] names = new String[table.columns.size()];
    @Nullable Object[] values = new Object[names.length];
    for (Column<T, ?> column : table.columns) {
      names[column.index] = column.name();
      values[column.index] = rows.get(positions[column.index]);
    }
    Object entity = reader.map(new CursorRow(rows.ofOneRow(names, values)));
    return table.mapping.type().cast(requireNonNull(entity, "A reader must not return null."));
  }

  @Override
  @SuppressWarnings("unchecked") // The generated code knows the kind of its relation.
  public <R> Ref<R> ref(Relation<?, R> relation) {
    return (Ref<R>) newField(relation, "", null);
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public <R> Many<R> many(Relation<?, R> relation) {
    return (Many<R>) newField(relation, "", null);
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public <R> Ref<R> refInResult(Relation<?, R> relation, String prefix) {
    return (Ref<R>) newField(relation, prefix, group(relation));
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public <R> Many<R> manyInResult(Relation<?, R> relation, String prefix) {
    return (Many<R>) newField(relation, prefix, group(relation));
  }

  /**
   * Returns the {@code Ref} or {@code Many} fields of one relation that the rows read so far have
   * got. They load together, so that a result needs no query for each row.
   */
  public List<Object> group(Relation<?, ?> relation) {
    groups = groups == null ? new HashMap<Relation<?, ?>, List<Object>>() : groups;
    if (!groups.containsKey(relation)) {
      groups.put(relation, new ArrayList<>());
    }
    return requireNonNull(groups.get(relation));
  }

  private Object newField(Relation<?, ?> relation, String prefix, @Nullable List<Object> group) {
    RelationSource source = (RelationSource) relation;
    @Nullable Object[] key = new Object[source.ownColumns().size()];
    for (int i = 0; i < key.length; i++) {
      key[i] = rows.get(positions[table.column(prefix.concat(source.ownColumns().get(i))).index]);
    }
    return source.newField(table.catalog, key, group);
  }

  /** Returns a column as it is stored. If the row is read next, that takes the value from here. */
  public @Nullable Object stored(Column<T, ?> column) {
    peekedAt = column.index;
    peeked = rows.get(positions[column.index]);
    return peeked;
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
    Object stored = column.index == peekedAt ? peeked : rows.get(positions[column.index]);
    try {
      V value = column.type.decodeNullable(stored);
      if (table.spelledKey.get(column.index) && stored != null && value != null) {
        table.noteSpelling(column, stored, column.type.encode(value));
      }
      return value;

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

  // The next four take a short way for the usual value. Any other is converted or refused by its
  // column's type.

  @Override
  public long requiredLong(Property<?, Long> column) {
    long value = integerOrMinValue(column);
    if (column == rowid) {
      keyIsNotZero = value != 0 && value != Long.MIN_VALUE;
    }
    return value != Long.MIN_VALUE ? value : required(column);
  }

  @Override
  public int requiredInt(Property<?, Integer> column) {
    long value = integerOrMinValue(column);
    return value == (int) value ? (int) value : required(column);
  }

  @Override
  public boolean requiredBoolean(Property<?, Boolean> column) {
    long value = integerOrMinValue(column);
    return (value == 0 || value == 1) ? value == 1 : required(column);
  }

  @Override
  public double requiredDouble(Property<?, Double> column) {
    TypedCursor cursor = rows.typed();
    int position = positionOf(column);
    return cursor != null && cursor.typeOf(position) == TypedCursor.REAL
        ? cursor.getReal(position)
        : required(column);
  }

  /** Returns a column's integer if the driver has one at hand, and otherwise Long.MIN_VALUE. */
  private long integerOrMinValue(Property<?, ?> column) {
    TypedCursor cursor = rows.typed();
    int position = positionOf(column);
    return cursor != null
            && ((Column<?, ?>) column).index != peekedAt
            && (column == rowid || cursor.typeOf(position) == TypedCursor.INTEGER)
        ? cursor.getInteger(position)
        : Long.MIN_VALUE;
  }

  private int positionOf(Property<?, ?> column) {
    return positions[((Column<?, ?>) column).index];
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
    String where =
        table.identity.isEmpty() || positions[table.identity.get(0).index] < 0
            ? ""
            : " of the row with " + table.showKey(key());
    return new MappingException(
        String.format(
            "Cannot read %s.%s%s: %s. Correct the stored value, or change the field's type.",
            table.name, column.name(), where, reason),
        cause);
  }
}
