package dev.coffer.internal.entity;

import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds rows by key. */
public final class KeyLookup<T, K> {
  private final BoundTable<T, K> table;
  private final String select;
  private final String selectOne;

  public KeyLookup(BoundTable<T, K> table) {
    this.table = table;
    this.select = "SELECT " + table.selectList(table.quoted) + " FROM " + table.quoted;
    this.selectOne = select + table.whereKey(false);
  }

  public @Nullable T find(@Nullable Object[] key) {
    // readOneRow may hold the writer, but a hook or a reader of the program's may take long, or
    // wait for another thread's write.
    List<T> found =
        table.runsOwnCode
            ? table.engine.read(session -> find(session, key))
            : table.engine.readOneRow(session -> find(session, key));
    return found.isEmpty() ? null : found.get(0);
  }

  private List<T> find(Session session, @Nullable Object[] key) {
    try (Rows rows = session.query(selectOne, table.inStoredSpelling(session, table.key, key))) {
      return rows.next() ? Collections.singletonList(table.read(rows, 0)) : Collections.emptyList();
    }
  }

  public List<T> findAll(Iterable<? extends K> ids) {
    List<@Nullable Object[]> keys = new ArrayList<>();
    for (K id : ids) {
      SqlText.checkRoomIn(keys);
      keys.add(table.encodeKey(id));
    }
    // One query for all keys must pair its rows with the keys in Java. That is safe only for
    // integers, since SQLite may match a text that Java would not call equal, as under NOCASE.
    boolean integers = table.generatedKey != null || table.key.isEmpty();
    return table.engine.snapshot(
        session -> integers ? findAtOnce(session, keys) : findEach(session, keys));
  }

  private List<T> findAtOnce(Session session, List<@Nullable Object[]> keys) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object[] key : keys) {
      values.add(key[0]);
    }
    Map<@Nullable Object, T> byKey = new HashMap<>();
    List<T> found = new ArrayList<>();
    if (keys.isEmpty()) {
      return found;
    }
    SqlText sql =
        new SqlText()
            .append(select + " WHERE " + table.identity.get(0).quoted + " IN (")
            .values(values)
            .append(")");
    try (Rows rows = session.query(sql)) {
      EntityReader<T> reader = new EntityReader<>(table, rows, 0);
      while (rows.next()) {
        byKey.put(reader.key()[0], reader.read());
      }
    }
    for (Object value : values) {
      T entity = byKey.remove(value);
      if (entity != null) {
        found.add(entity);
      }
    }
    return found;
  }

  private List<T> findEach(Session session, List<@Nullable Object[]> keys) {
    Set<StoredKey> seen = new HashSet<>();
    List<T> found = new ArrayList<>();
    for (Object[] key : keys) {
      try (Rows rows = session.query(selectOne, table.inStoredSpelling(session, table.key, key))) {
        EntityReader<T> reader = new EntityReader<>(table, rows, 0);
        if (rows.next() && seen.add(new StoredKey(reader.key()))) {
          found.add(reader.read());
        }
      }
    }
    return found;
  }
}
