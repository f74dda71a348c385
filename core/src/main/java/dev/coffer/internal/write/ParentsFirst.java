package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.ForeignKey;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Orders the entities of a table that refers to itself, so that none comes before its parent. */
final class ParentsFirst {
  private ParentsFirst() {}

  /** Returns the entities' positions in the order to write them, or null if it is their own. */
  static <T> @Nullable List<Integer> of(Session session, BoundTable<T, ?> table, List<T> entities) {
    List<List<Integer>> parents = null;
    FileTable stored =
        entities.size() > 1 && mayReferToItself(table)
            ? FileTable.named(session, table.name)
            : null;
    for (ForeignKey key :
        stored == null ? Collections.<ForeignKey>emptyList() : stored.foreignKeys()) {
      List<String> targets =
          key.parentColumns.isEmpty() ? requireNonNull(stored).key() : key.parentColumns;
      if (Names.same(key.parent, table.name) && maps(table, key.columns) && maps(table, targets)) {
        parents = parents == null ? new ArrayList<>() : parents;
        parents.add(parentsBy(session, table, entities, key.columns, targets));
      }
    }
    return parents == null ? null : sort(parents, entities.size());
  }

  private static boolean mayReferToItself(BoundTable<?, ?> table) {
    return table.mapping.schema().contains("REFERENCES " + Names.quote(table.mapping.name()));
  }

  private static boolean maps(BoundTable<?, ?> table, List<String> columns) {
    List<String> names = new ArrayList<>();
    for (Column<?, ?> column : table.columns) {
      names.add(column.name());
    }
    return names.containsAll(columns);
  }

  /** Returns the position of each entity's parent, which is its own if it has none here. */
  private static <T> List<Integer> parentsBy(
      Session session,
      BoundTable<T, ?> table,
      List<T> entities,
      List<String> columns,
      List<String> targets) {
    Map<StoredKey, Integer> places = new HashMap<>();
    for (int i = entities.size() - 1; i >= 0; i--) {
      places.put(new StoredKey(table.valuesOf(entities.get(i), targets)), i);
    }
    String select =
        "SELECT 1 FROM "
            + table.quoted
            + " WHERE "
            + Names.join(" = ? AND ", Names.quoteEach(targets))
            + " = ?";
    List<Integer> parents = new ArrayList<>();
    for (T entity : entities) {
      @Nullable Object[] key = table.valuesOf(entity, columns);
      Integer parent = key[0] == null ? null : places.get(new StoredKey(key));
      // The caller's order may serve a unique rule, so a parent that has a row keeps its place.
      boolean isNeeded = parent != null && session.list(select, key).isEmpty();
      parents.add(isNeeded ? requireNonNull(parent) : parents.size());
    }
    return parents;
  }

  /** A chain may be longer than the stack is deep, so this keeps its own. */
  private static List<Integer> sort(List<List<Integer>> parents, int count) {
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    ArrayDeque<Integer> waiting = new ArrayDeque<>();
    while (order.size() < count) {
      int next =
          waiting.isEmpty()
              ? seen.nextClearBit(order.isEmpty() ? 0 : order.get(order.size() - 1))
              : -1;
      for (int i = 0; i < parents.size() && next < 0; i++) {
        int parent = parents.get(i).get(requireNonNull(waiting.peek()));
        next = seen.get(parent) ? -1 : parent;
      }
      if (next < 0) {
        order.add(waiting.pop());
      } else {
        seen.set(next);
        waiting.push(next);
      }
    }
    return order;
  }
}
