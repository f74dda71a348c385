package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.Many;
import dev.coffer.Property;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.Transform;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Rows;
import dev.coffer.spi.RowReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a mapping the values of one row of a Room query. */
public final class RoomRow implements RowReader {
  /** For each of the mapping's columns, where the query has it, or -1. */
  private final int[] positions;

  private final ColumnReader<?>[] readers;

  private final List<Transform<Rows, @Nullable Object>> related;
  private @Nullable Rows row;

  RoomRow(
      int[] positions, ColumnReader<?>[] readers, List<Transform<Rows, @Nullable Object>> related) {
    this.readers = readers;
    this.positions = positions;
    this.related = related;
  }

  RoomRow on(Rows current) {
    row = current;
    return this;
  }

  /**
   * Returns the value of a {@code @Relation} field for the current row. {@code relation} is its
   * index among the relations of the result.
   */
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The generated code knows the field's type.
  public static <V> @Nullable V related(RowReader reader, int relation) {
    RoomRow own = (RoomRow) reader;
    return (V) own.related.get(relation).apply(requireNonNull(own.row));
  }

  private static int indexOf(Property<?, ?> property) {
    return ((Column<?, ?>) property).index;
  }

  @Override
  public <V> @Nullable V optional(Property<?, V> property) {
    return positions[indexOf(property)] < 0 ? null : required(property);
  }

  /**
   * Reads a column without refusing NULL: a primitive gets 0, and any other field may get null even
   * if it is marked non-null.
   */
  @Override
  @SuppressWarnings({"NullAway", "unchecked"}) // The reader was made for this property's type.
  public <V> V required(Property<?, V> property) {
    int index = indexOf(property);
    return (V) readers[index].read(requireNonNull(row), positions[index]);
  }

  @Override
  public boolean anyPresent(Property<?, ?> first, Property<?, ?> last) {
    for (int i = indexOf(first); i <= indexOf(last); i++) {
      if (positions[i] >= 0 && requireNonNull(row).get(positions[i]) != null) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean selects(Property<?, ?> first, Property<?, ?> last) {
    for (int i = indexOf(first); i <= indexOf(last); i++) {
      if (positions[i] >= 0) {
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
