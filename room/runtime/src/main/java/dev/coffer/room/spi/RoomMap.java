package dev.coffer.room.spi;

import dev.coffer.Transform;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.room.internal.RoomConnections;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the rows of a query become a map, in the order in which its keys come. Immutable. */
public final class RoomMap<M> {
  /** The key of each nested map, and then the value. */
  private final List<RoomResult<?>> parts = new ArrayList<>();

  private final RoomRelation.Holder holder;

  private RoomMap(RoomResult<?> key, List<RoomResult<?>> rest, RoomRelation.Holder holder) {
    parts.add(key);
    parts.addAll(rest);
    this.holder = holder;
  }

  private static <M> RoomMap<M> of(
      RoomResult<?> key, RoomResult<?> value, RoomRelation.Holder holder) {
    return new RoomMap<>(key, Collections.<RoomResult<?>>singletonList(value), holder);
  }

  /**
   * Each key has the value of its first row. A row whose value columns are all NULL sets it to
   * null.
   */
  public static <K, V> RoomMap<Map<K, V>> ofOne(RoomResult<K> key, RoomResult<V> value) {
    return of(key, value, RoomRelation.Holder.ONE);
  }

  /** Each key has a list of values, which is empty where an outer join has found none. */
  public static <K, V> RoomMap<Map<K, List<V>>> ofLists(RoomResult<K> key, RoomResult<V> value) {
    return of(key, value, RoomRelation.Holder.LIST);
  }

  /** Like {@link #ofLists}, with sets. */
  public static <K, V> RoomMap<Map<K, Set<V>>> ofSets(RoomResult<K> key, RoomResult<V> value) {
    return of(key, value, RoomRelation.Holder.SET);
  }

  /** Each key has a map of its own. */
  public static <K, V> RoomMap<Map<K, V>> ofMaps(RoomResult<K> key, RoomMap<V> inner) {
    return new RoomMap<>(key, inner.parts, inner.holder);
  }

  String relatedSources() {
    StringBuilder all = new StringBuilder();
    for (RoomResult<?> part : parts) {
      all.append(part.relatedSources());
    }
    return all.toString();
  }

  @SuppressWarnings("unchecked") // The factories have tied the type to the parts.
  M read(RoomConnections connections, Session session, Rows rows) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    List<Rows> all = RoomResult.copies(rows, Integer.MAX_VALUE);
    if (all.isEmpty()) {
      return (M) map;
    }
    List<List<String>> wanted = new ArrayList<>();
    for (RoomResult<?> part : parts) {
      wanted.add(part.columns());
    }
    int[][] positions = ColumnChoice.shared(all.get(0).columnNames(), wanted);
    List<Transform<Rows, ?>> readers = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      readers.add(parts.get(i).reader(connections, session, positions[i], all));
    }
    for (Rows row : all) {
      add(map, row, readers, positions, 0);
    }
    return (M) map;
  }

  @SuppressWarnings("unchecked") // Each value was put here with the type that it is cast to.
  private void add(
      Map<@Nullable Object, @Nullable Object> map,
      Rows row,
      List<Transform<Rows, ?>> readers,
      int[][] positions,
      int level) {
    Object key = readers.get(level).apply(row);
    boolean nested = level + 2 < parts.size();
    boolean absent = isAllNull(row, positions[level + 1]);
    if (!nested && holder == RoomRelation.Holder.ONE) {
      if (absent || !map.containsKey(key)) {
        map.put(key, absent ? null : readers.get(level + 1).apply(row));
      }
      return;
    }
    Object values = map.get(key);
    if (values == null) {
      values = nested ? new LinkedHashMap<>() : holder.newCollection();
      map.put(key, values);
    }
    if (!absent && nested) {
      add((Map<@Nullable Object, @Nullable Object>) values, row, readers, positions, level + 1);
    } else if (!absent) {
      ((Collection<@Nullable Object>) values).add(readers.get(level + 1).apply(row));
    }
  }

  private static boolean isAllNull(Rows row, int[] positions) {
    for (int position : positions) {
      if (position >= 0 && row.get(position) != null) {
        return false;
      }
    }
    return true;
  }
}
