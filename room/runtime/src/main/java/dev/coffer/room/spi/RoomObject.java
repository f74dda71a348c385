package dev.coffer.room.spi;

import dev.coffer.Mapping;
import dev.coffer.Transform;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes an object of each row. A field keeps its initial value if the query has no column for it.
 * Immutable.
 */
public final class RoomObject<E> extends RoomResult<E> {
  private final TableMapping<E, ?> mapping;
  private final List<RoomRelation> relations;
  private final String relatedSources;
  private final List<String> columns;
  private final ColumnReader<?>[] readers;

  private RoomObject(TableMapping<E, ?> mapping, List<RoomRelation> relations) {
    this.mapping = mapping;
    this.relations = relations;
    StringBuilder sources = new StringBuilder();
    for (RoomRelation relation : relations) {
      sources.append(relation.sources());
    }
    this.relatedSources = sources.toString();
    this.columns = namesOf(mapping);
    this.readers = new ColumnReader<?>[columns.size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = ColumnReader.of(((Column<?, ?>) mapping.properties().get(i)).type);
    }
  }

  /** Returns the result for a class and its {@code @Relation} fields. */
  public static <E> RoomResult<E> of(Mapping<E, ?> mapping, RoomRelation... relations) {
    return new RoomObject<>((TableMapping<E, ?>) mapping, Arrays.asList(relations));
  }

  @Override
  List<String> columns() {
    return columns;
  }

  @Override
  String relatedSources() {
    return relatedSources;
  }

  @Override
  Transform<Rows, E> reader(
      RoomConnections connections, Session session, int[] positions, List<Rows> all) {
    List<Transform<Rows, @Nullable Object>> related = new ArrayList<>();
    for (RoomRelation relation : relations) {
      int own = columns.indexOf(relation.parentColumn);
      related.add(relation.load(connections, session, own < 0 ? -1 : positions[own], all));
    }
    RoomRow reader = new RoomRow(positions, readers, related);
    return row -> mapping.read(reader.on(row));
  }
}
