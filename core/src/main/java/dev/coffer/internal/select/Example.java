package dev.coffer.internal.select;

import static java.util.Objects.requireNonNull;

import dev.coffer.Property;
import dev.coffer.Relation;
import dev.coffer.RowWriter;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.entity.ZeroKeys;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.relation.RelationField;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entity that stands for a condition or for new values, as in {@code matching(example)} and
 * {@code update(values)}. Only the fields that are set count, and their values must show which
 * those are.
 */
public final class Example<T> implements RowWriter {
  private final BoundTable<T, ?> table;
  private final @Nullable Object[] stored;
  private final @Nullable Object[] initial;
  private final boolean[] set;

  /**
   * With {@code changesOnly}, a field is set if it differs from a new object's. Without, it is set
   * unless it is null or a zero that it may have started with.
   */
  public Example(BoundTable<T, ?> table, T entity, boolean changesOnly) {
    requireNonNull(
        entity,
        "The example is null. Give an object whose fields say what is wanted, or use all().");
    this.table = table;
    this.stored = new Object[table.columns.size()];
    this.set = new boolean[stored.length];
    this.initial = table.initialValues();
    table.write(entity, this);
    for (Column<T, ?> column : table.columns) {
      int i = column.index;
      if (column.equals(table.generatedKey) && RowEncoder.isUnset(stored[i])) {
        set[i] = stored[i] != null && ZeroKeys.has(entity);
      } else if (changesOnly && initial[i] != null) {
        set[i] = stored[i] != null && !isInitial(column);
      } else if (!set[i] && stored[i] != null) {
        set[i] = table.mapping.boxed().contains(column) && !isInitial(column);
      }
    }
    for (Relation<T, ?> relation : table.mapping.relations()) {
      Object field = table.mapping.related(entity, relation);
      if (field != null && !(field instanceof RelationField)) {
        throw new IllegalArgumentException(
            "An example cannot have a relation set. Set its foreign key instead.");
      }
    }
  }

  private boolean isInitial(Column<T, ?> column) {
    return Objects.deepEquals(stored[column.index], initial[column.index]);
  }

  @Override
  public <V> void put(Property<?, V> property, @Nullable V value) {
    Column<?, V> column = (Column<?, V>) property;
    Object encoded = column.encode(value);
    boolean mayBePrimitive = !column.type.isConverted() && !column.type.isDecimal();
    boolean zero =
        value instanceof Number
            ? ((Number) value).doubleValue() == 0
            : Boolean.FALSE.equals(value) || Character.valueOf('\0').equals(value);
    stored[column.index] = encoded;
    set[column.index] = encoded != null && !(mayBePrimitive && zero);
  }

  /** Compares the fields that are set, and those in {@code also}. */
  public Clauses<T> narrow(Clauses<T> rows, List<? extends Property<T, ?>> also) {
    Clauses<T> clauses = rows;
    boolean touched = false;
    for (Column<T, ?> column : table.columns) {
      Object value = column.sortableOf(stored[column.index]);
      if (set[column.index] || also.contains(column)) {
        clauses = clauses.and(value == null ? column.isNull() : column.compare(" = ", value));
        touched |= also.contains(column) || !isInitial(column);
      }
    }
    return touched ? clauses : clauses.refusingWrites();
  }

  SelectionWrite<T> assignTo(SelectionWrite<T> change) {
    SelectionWrite<T> result = change;
    boolean touched = false;
    for (Column<T, ?> column : table.columns) {
      if (set[column.index]) {
        result = result.setStored(column, stored[column.index]);
        touched |= !isInitial(column);
      }
    }
    if (!touched) {
      throw new IllegalArgumentException(
          "The values to copy have no field set. To store null, 0, false or a field's initial value, use set(property, value).");
    }
    return result;
  }
}
