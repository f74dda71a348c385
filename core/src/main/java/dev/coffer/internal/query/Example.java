package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Property;
import dev.coffer.Relation;
import dev.coffer.RowWriter;
import dev.coffer.internal.value.Stored;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an entity that are set: neither null, nor the zero or false that a primitive starts
 * with.
 */
final class Example<T> implements RowWriter {
  private final BoundTable<T, ?> table;
  private final @Nullable Object[] stored;
  private final boolean[] set;

  Example(BoundTable<T, ?> table, T entity) {
    this.table = table;
    this.stored = new Object[table.columns.size()];
    this.set = new boolean[stored.length];
    table.write(requireNonNull(entity, "example"), this);
    for (Relation<T, ?> relation : table.mapping.relations()) {
      Object field = table.mapping.related(entity, relation);
      if (field != null && !(field instanceof Lazy)) {
        throw new IllegalArgumentException(
            "An example cannot have a relation set. Set its foreign key instead.");
      }
    }
  }

  @Override
  public <V> void put(Property<?, V> property, @Nullable V value) {
    Column<?, V> column = (Column<?, V>) property;
    Object encoded = column.encode(value);
    boolean primitive =
        !column.type.isConverted()
            && (value instanceof Number || value instanceof Boolean || value instanceof Character)
            && !column.type.isDecimal();
    stored[column.index] = encoded;
    set[column.index] =
        encoded != null
            && !(primitive
                && Stored.asDouble(
                        encoded instanceof Long
                            ? (Object) (double) Long.signum((Long) encoded)
                            : encoded)
                    == 0);
  }

  /** Compares the fields that are set, and those in {@code also}. */
  Clauses<T> clauses(List<? extends Property<T, ?>> also) {
    Clauses<T> clauses = new Clauses<>(table);
    clauses.mustBeNarrowed = true;
    for (Column<T, ?> column : table.columns) {
      Object value = column.comparableOf(stored[column.index]);
      if (set[column.index] || also.contains(column)) {
        clauses = clauses.and(value == null ? column.isNull() : column.compare(" = ", value));
      }
    }
    return clauses;
  }

  Change<T> assignTo(Change<T> change) {
    Change<T> result = change;
    for (Column<T, ?> column : table.columns) {
      if (set[column.index]) {
        result = result.setStored(column, stored[column.index]);
      }
    }
    if (result.equals(change)) {
      throw new IllegalArgumentException(
          "The values to copy have no field set. To store null, 0 or false, use set(property, value).");
    }
    return result;
  }
}
