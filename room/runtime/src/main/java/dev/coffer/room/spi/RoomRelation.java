package dev.coffer.room.spi;

import dev.coffer.Transform;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.spi.ColumnType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code @Relation} field. One query loads it for up to 999 parents. Immutable. */
public final class RoomRelation {
  /** What a field or a map keeps its related rows in. */
  public enum Holder {
    ONE,
    LIST,
    SET;

    Collection<@Nullable Object> newCollection() {
      return this == SET ? new HashSet<@Nullable Object>() : new ArrayList<@Nullable Object>();
    }
  }

  final String parentColumn;
  private final Holder holder;
  private final ColumnType<?> key;
  private final String select;
  private final RoomResult<?> child;

  /**
   * Describes a relation. {@code select} is the query for the related rows: its last column is the
   * parent's key, and it ends in {@code IN}, to which the list of keys is appended. The keys of
   * parents and children are both read as the type {@code key}, and then compared.
   */
  public RoomRelation(
      Holder holder, String parentColumn, ColumnType<?> key, String select, RoomResult<?> child) {
    this.holder = holder;
    this.parentColumn = parentColumn;
    this.key = key;
    this.select = select;
    this.child = child;
  }

  /** Returns SQL that names the tables which this relation reads, and those within it. */
  String sources() {
    return " " + select + " ()" + child.relatedSources();
  }

  /**
   * Loads the related rows of all the parents, and returns a function from a parent's row to the
   * value of its field. {@code position} is that of the parent column in those rows.
   */
  @SuppressWarnings("NullAway") // It does not read the type argument.
  Transform<Rows, @Nullable Object> load(
      RoomConnections connections, Session session, int position, List<Rows> parents) {
    if (position < 0) {
      throw new IllegalArgumentException(
          "The query has no column " + parentColumn + ", which a @Relation needs. Select it too.");
    }
    Map<@Nullable Object, Collection<@Nullable Object>> byKey = new HashMap<>();
    List<@Nullable Object> keys = new ArrayList<>();
    for (Rows parent : parents) {
      Object stored = key.decodeNullable(parent.get(position));
      if (stored != null && !byKey.containsKey(comparable(stored))) {
        byKey.put(comparable(stored), holder.newCollection());
        keys.add(stored);
      }
    }
    for (int from = 0; from < keys.size(); from += SqlText.BIND_LIMIT) {
      fetch(
          connections,
          session,
          keys.subList(from, Math.min(keys.size(), from + SqlText.BIND_LIMIT)),
          byKey);
    }
    return parent -> {
      Collection<@Nullable Object> found =
          byKey.get(comparable(key.decodeNullable(parent.get(position))));
      Collection<@Nullable Object> related = found == null ? holder.newCollection() : found;
      return holder != Holder.ONE
          ? related
          : related.isEmpty() ? null : ((List<?>) related).get(related.size() - 1);
    };
  }

  private void fetch(
      RoomConnections connections,
      Session session,
      List<@Nullable Object> keys,
      Map<@Nullable Object, Collection<@Nullable Object>> byKey) {
    ColumnReader<?> keyReader = ColumnReader.of(key);
    try (Rows rows =
        session.query(select + " (" + SqlText.marks(keys.size()) + ")", keys.toArray())) {
      child.forEach(
          connections,
          session,
          rows,
          Integer.MAX_VALUE,
          (row, value) -> {
            Collection<@Nullable Object> siblings =
                byKey.get(comparable(keyReader.read(row, row.columnCount() - 1)));
            if (siblings != null) {
              siblings.add(value);
            }
          });
    }
  }

  private static @Nullable Object comparable(@Nullable Object key) {
    return key instanceof byte[] ? ByteBuffer.wrap((byte[]) key) : key;
  }
}
