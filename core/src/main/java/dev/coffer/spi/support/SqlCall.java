package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.NotFoundException;
import dev.coffer.Subscription;
import dev.coffer.Transform;
import dev.coffer.internal.dao.ResultReader;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.select.OffsetPages;
import dev.coffer.internal.session.ChangeCount;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.OutOfRange;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.PagedQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds one call of a {@code @Query} method from its text and its arguments. Not thread-safe. */
public final class SqlCall {
  private final Catalog catalog;
  private final boolean write;
  private boolean onWriter;
  private String partWithIndex = "";
  private final SqlText text = new SqlText();

  /** Thrown when the work runs, so that it reaches a callback. */
  private @Nullable MappingException refusal;

  SqlCall(Catalog catalog, boolean write) {
    this.catalog = catalog;
    this.write = write;
  }

  public SqlCall sql(String sql) {
    text.append(sql);
    if (sql.contains(FullTextIndex.PREFIX)) {
      partWithIndex = sql;
    }
    return this;
  }

  /** Has a query run on the connection that writes, whose state it asks for. */
  public SqlCall onWriter() {
    onWriter = true;
    return this;
  }

  /** Appends the argument {@code name}. */
  public <V> SqlCall value(String name, ColumnType<V> type, @Nullable V value) {
    text.value(encode(name, type, value, false));
    return this;
  }

  /** Like {@link #value}, for the end of a range, which may be a time that cannot be stored. */
  public <V> SqlCall bound(String name, ColumnType<V> type, @Nullable V value) {
    text.value(encode(name, type, value, true));
    return this;
  }

  /** Appends the argument {@code name} as the inside of {@code IN (...)}. */
  public <V> SqlCall values(
      String name, ColumnType<V> type, Iterable<? extends @Nullable V> values) {
    List<@Nullable Object> stored = new ArrayList<>();
    for (V value : requireNonNull(values, name)) {
      SqlText.checkRoomIn(stored);
      stored.add(encode(name, type, value, false));
    }
    text.values(stored);
    return this;
  }

  private <V> @Nullable Object encode(
      String name, ColumnType<V> type, @Nullable V value, boolean isBound) {
    try {
      return value == null ? null : type.encode(value);
    } catch (MappingException e) {
      if (isBound && OutOfRange.standIn(e) != null) {
        return OutOfRange.standIn(e);
      }

      refusal =
          new MappingException("Cannot bind " + name + ": " + e.getMessage() + ".", e.getCause());
      return null;
    }
  }

  /** Gives every row. */
  public <E> Operation<List<E>> list(ResultReader<E> result) {
    return rows(result, rows -> result.list(catalog, rows, Integer.MAX_VALUE));
  }

  /** Gives the rows of a SELECT in parts. */
  public <E> PagedQuery<E> pages(ResultReader<E> result) {
    if (refusal != null) {
      throw refusal;
    }
    return new OffsetPages<E>(catalog) {
      @Override
      protected long count(Session session) {
        return session.number(countOf(text));
      }

      @Override
      protected List<E> read(Session session, int offset, int limit) {
        try (Rows rows = session.query(partOf(text, offset, limit))) {
          return result.list(catalog, rows, limit);
        }
      }

      @Override
      public Subscription onChange(Runnable action) {
        return catalog.watcher().once(text + result.alsoReads(catalog), action);
      }
    };
  }

  /** Gives the first row, or null. */
  @SuppressWarnings("NullAway") // It does not read the type argument.
  public <E> Operation<@Nullable E> first(ResultReader<E> result) {
    return rows(result, rows -> result.list(catalog, rows, 1))
        .then(list -> list.isEmpty() ? null : list.get(0));
  }

  /** Gives the first row, for a method that cannot return null. */
  public <E> Operation<E> required(ResultReader<E> result) {
    return first(result)
        .then(
            value -> {
              if (value == null) {
                throw new NotFoundException(
                    "The query gave no row or NULL, which its method cannot return. Use a type that can be null, in: "
                        + text);
              }
              return value;
            });
  }

  /** Gives the rows grouped by their first column. */
  public <K, E> Operation<Map<K, List<E>>> groups(ColumnType<K> keys, ResultReader<E> result) {
    return rows(result, rows -> result.groups(catalog, rows, keys));
  }

  /** Gives each row under its first column. */
  public <K, E> Operation<Map<K, E>> map(ColumnType<K> keys, ResultReader<E> result) {
    return groups(keys, result)
        .then(
            groups -> {
              Map<K, E> map = new LinkedHashMap<>();
              for (Map.Entry<K, List<E>> group : groups.entrySet()) {
                if (group.getValue().size() > 1) {
                  throw new MappingException(
                      "Several rows have the same key in their first column. Return a Map of Lists, in: "
                          + text);
                }
                map.put(
                    group.getKey(), group.getValue().isEmpty() ? null : group.getValue().get(0));
              }
              return map;
            });
  }

  /** Gives the number of rows that a write changed. */
  public Operation<Integer> count() {
    return operation(session -> session.execute(text), false, "");
  }

  /** Gives the rowid of the last row that an INSERT added, or -1 if it added none. */
  public Operation<Long> key() {
    return operation(
        session -> session.execute(text) == 0 ? -1 : session.number("SELECT last_insert_rowid()"),
        true,
        "");
  }

  private <R> Operation<R> rows(ResultReader<?> result, Transform<Rows, R> reader) {
    return operation(
        session -> {
          if (write) {
            session.beforeWrite();
            session.lastChanges = -1;
          }
          try (Rows rows = session.query(text)) {
            return reader.apply(rows);
          }
        },
        true,
        result.alsoReads(catalog));
  }

  /** {@code alsoReads} names the tables that the work reads with other statements. */
  private <R> Operation<R> operation(Work<R> work, boolean atomically, String alsoReads) {
    return new Operation<>(
        catalog,
        write ? null : alsoReads.isEmpty() ? text : new SqlText().append(text).append(alsoReads),
        () -> {
          if (refusal != null) {
            throw refusal;
          }
          catalog.completeIndexesNamedIn(partWithIndex);
          if (write) {
            return atomically ? catalog.engine.transaction(work) : catalog.engine.write(work);
          }
          if (onWriter) {
            return catalog.engine.onWriter(ChangeCount.restoredFor(text.toString(), work));
          }
          return alsoReads.isEmpty()
              ? catalog.engine.read(work)
              : catalog.engine.snapshotWithCallbacks(work);
        });
  }
}
