package dev.coffer.room.spi;

import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.Transform;
import dev.coffer.internal.dao.ResultReader;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each row of a query becomes. Immutable. */
public abstract class RoomResult<E> {
  RoomResult() {}

  /** The value of the first column. */
  public static <E> RoomResult<E> column(ColumnType<E> type) {
    return new OfColumn<>(type, null);
  }

  /** The value of a named column. */
  public static <E> RoomResult<E> column(ColumnType<E> type, String name) {
    return new OfColumn<>(type, name);
  }

  /** An object of a table or view that has Coffer's annotations. */
  public static <E> RoomResult<E> cofferEntity(Mapping<E, ?> mapping) {
    return new OfCofferEntity<>((TableMapping<E, ?>) mapping);
  }

  /** Returns the names of the columns that this reads. */
  abstract List<String> columns();

  /** Returns SQL that names the tables which its relations read. It is empty if it has none. */
  String relatedSources() {
    return "";
  }

  /**
   * Returns a function that turns a row into a value. {@code positions} says where the row has each
   * of {@link #columns}, with -1 for a missing one. If there are relations, {@code all} must hold
   * every row that will be read.
   */
  abstract Transform<Rows, E> reader(
      RoomConnections connections, Session session, int[] positions, List<Rows> all);

  /** Reads at most {@code limit} rows. */
  final List<E> list(RoomConnections connections, Session session, Rows rows, int limit) {
    List<E> values = new ArrayList<>();
    forEach(connections, session, rows, limit, (row, value) -> values.add(value));
    return values;
  }

  /** Takes a value together with the row that it was read from. */
  interface Sink<E> {
    void accept(Rows row, E value);
  }

  final void forEach(
      RoomConnections connections, Session session, Rows rows, int limit, Sink<? super E> sink) {
    // Related rows must be loaded before their parents can be built.
    boolean streams = relatedSources().isEmpty();
    List<Rows> ahead = streams ? Collections.<Rows>emptyList() : copies(rows, limit);
    Transform<Rows, E> reader = null;
    for (int i = 0; streams ? i < limit && rows.next() : i < ahead.size(); i++) {
      Rows row = ahead.isEmpty() ? rows : ahead.get(i);
      if (reader == null) {
        reader =
            reader(connections, session, ColumnChoice.first(row.columnNames(), columns()), ahead);
      }
      sink.accept(row, reader.apply(row));
    }
  }

  /** Copies up to {@code limit} rows into memory, each as a cursor positioned on that one row. */
  static List<Rows> copies(Rows rows, int limit) {
    List<Rows> all = new ArrayList<>();
    String[] names = null;
    while (all.size() < limit && rows.next()) {
      names = names == null ? rows.columnNames() : names;
      all.add(rows.ofOneRow(names, rows.values(names.length)));
    }
    return all;
  }

  static List<String> namesOf(Mapping<?, ?> mapping) {
    List<String> names = new ArrayList<>();
    for (Property<?, ?> property : mapping.properties()) {
      names.add(property.name());
    }
    return names;
  }

  private static final class OfColumn<E> extends RoomResult<E> {
    private final ColumnType<E> type;
    private final @Nullable String name;

    OfColumn(ColumnType<E> type, @Nullable String name) {
      this.type = type;
      this.name = name;
    }

    @Override
    List<String> columns() {
      return name == null ? Collections.<String>emptyList() : Collections.singletonList(name);
    }

    @Override
    @SuppressWarnings("NullAway") // NULL is read as null, whatever the method has declared.
    Transform<Rows, E> reader(
        RoomConnections connections, Session session, int[] positions, List<Rows> all) {
      int position = name == null ? 0 : positions[0];
      if (position < 0) {
        throw new IllegalArgumentException(
            "The query has no column " + name + ". Select one AS that name.");
      }
      ColumnReader<E> reader = ColumnReader.of(type);
      return row -> reader.read(row, position);
    }
  }

  private static final class OfCofferEntity<E> extends RoomResult<E> {
    private final TableMapping<E, ?> mapping;

    OfCofferEntity(TableMapping<E, ?> mapping) {
      this.mapping = mapping;
    }

    @Override
    List<String> columns() {
      return namesOf(mapping);
    }

    /**
     * Passes Coffer's own reader a row with only the entity's columns, because it refuses a row in
     * which two columns have the same name.
     */
    @Override
    @SuppressWarnings("NullAway") // No row gives a null object.
    Transform<Rows, E> reader(
        RoomConnections connections, Session session, int[] positions, List<Rows> all) {
      String[] names = columns().toArray(new String[0]);
      for (int i = 0; i < names.length; i++) {
        names[i] = positions[i] < 0 ? "" : names[i];
      }
      ResultReader<E> extractor = ResultReader.entity(mapping);
      return row -> {
        @Nullable Object[] values = new Object[names.length];
        for (int i = 0; i < names.length; i++) {
          values[i] = positions[i] < 0 ? null : row.get(positions[i]);
        }
        return extractor.start(connections.catalog, row.ofOneRow(names, values), 0).read();
      };
    }
  }
}
