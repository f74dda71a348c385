package dev.coffer.room.spi;

import android.database.Cursor;
import androidx.sqlite.db.SupportSQLiteQuery;
import dev.coffer.Subscription;
import dev.coffer.internal.select.OffsetPages;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Statement;
import dev.coffer.room.internal.BoundValues;
import dev.coffer.room.internal.LenientValues;
import dev.coffer.room.internal.QueryCursor;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.room.internal.SupportStatement;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.PagedQuery;
import dev.coffer.spi.support.Boxes;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds one call of a {@code @Query} or {@code @RawQuery} method from its text and its arguments.
 * Not thread-safe.
 *
 * <p>The generated code appends the SQL and the arguments in their order, and ends with a method
 * such as {@link #list} or {@link #count}, which says what the result is.
 */
public final class RoomQuery {
  private final RoomConnections connections;
  private final boolean write;
  private final SqlText text = new SqlText();

  /** The statement of a raw query, whose text has its own placeholders. Otherwise it is null. */
  private @Nullable Statement raw;

  private @Nullable Object[] rawArguments = {};

  /**
   * A FROM clause of the tables that a raw query observes, which stands in for its text in {@link
   * #sources}.
   */
  private String observed = "";

  RoomQuery(RoomConnections connections, boolean write) {
    this.connections = connections;
    this.write = write;
  }

  RoomQuery(RoomConnections connections, SupportSQLiteQuery query, String[] tables) {
    this(connections, false);
    this.raw = SupportStatement.first(query.getSql());
    this.rawArguments = BoundValues.of(query);
    this.observed = " FROM " + Names.quoteAll(Arrays.asList(tables));
    text.append(raw.sql);
  }

  /** Appends SQL. */
  public RoomQuery sql(String sql) {
    text.append(sql);
    return this;
  }

  /** Appends an argument. */
  public <V> RoomQuery value(ColumnType<V> type, @Nullable V value) {
    text.value(ConverterInstances.using(connections.options, () -> type.encodeNullable(value)));
    return this;
  }

  /** Appends one argument for each element, as for {@code IN}. A null collection binds one NULL. */
  public <V> RoomQuery values(
      ColumnType<V> type, @Nullable Iterable<? extends @Nullable V> values) {
    List<@Nullable Object> stored = new ArrayList<>();
    if (values == null) {
      stored.add(null);
    } else {
      ConverterInstances.using(
          connections.options,
          () -> {
            for (V value : values) {
              SqlText.checkRoomIn(stored);
              stored.add(type.encodeNullable(value));
            }
            return true;
          });
    }
    text.values(stored);
    return this;
  }

  /** Like {@link #values}, for an array of objects or primitives. */
  @SuppressWarnings("unchecked") // The generated code gives the type of the array's elements.
  public <V> RoomQuery array(ColumnType<V> type, @Nullable Object array) {
    List<V> values = new ArrayList<>();
    for (int i = 0; array != null && i < Array.getLength(array); i++) {
      values.add((V) Array.get(array, i));
    }
    return values(type, array == null ? null : values);
  }

  /** Gives every row. */
  public <E> RoomOperation<List<E>> list(RoomResult<E> result) {
    return rows(
        result.relatedSources(),
        (session, rows) -> result.list(connections, session, rows, Integer.MAX_VALUE));
  }

  /** Gives the first row, or null. */
  @SuppressWarnings("NullAway") // It does not read the type argument.
  public <E> RoomOperation<@Nullable E> first(RoomResult<E> result) {
    return rows(
        result.relatedSources(),
        (session, rows) -> Boxes.only(result.list(connections, session, rows, 1)));
  }

  /** Gives the first row of a method that returns a primitive, or else {@code zero}. */
  public <E> RoomOperation<E> firstOr(E zero, RoomResult<E> result) {
    return first(result).then(value -> value == null ? zero : value);
  }

  /** Gives the rows as a map. */
  public <M> RoomOperation<M> map(RoomMap<M> map) {
    return rows(map.relatedSources(), (session, rows) -> map.read(connections, session, rows));
  }

  /** Gives a cursor, which its caller must close. */
  public RoomOperation<Cursor> cursor() {
    return new RoomOperation<>(
        connections,
        text::toString,
        () -> {
          connections.checkThread();
          return new QueryCursor(
              connections,
              raw == null ? Statement.of(text.toString()) : raw,
              session -> open(session, text),
              null);
        });
  }

  /** Gives the rows page by page, for the Paging library. */
  public <E> PagedQuery<E> pages(RoomResult<E> result) {
    return new OffsetPages<E>(connections.catalog) {
      @Override
      protected long count(Session session) {
        try (Rows rows = open(session, countOf(text))) {
          return rows.next() ? LenientValues.asLong(rows.get(0)) : 0;
        }
      }

      @Override
      protected List<E> read(Session session, int offset, int limit) {
        return ConverterInstances.using(
            connections.options,
            () -> {
              try (Rows rows = open(session, partOf(text, offset, limit))) {
                return result.list(connections, session, rows, limit);
              }
            });
      }

      @Override
      protected <R> R atOneMoment(Work<R> work) {
        return connections.read(true, work);
      }

      @Override
      public Subscription onChange(Runnable action) {
        return connections
            .catalog
            .watcher()
            .once(connections.tables.readBy(sources(result.relatedSources())), action);
      }
    };
  }

  /** Gives the number of rows that a write changed. */
  public RoomOperation<Integer> count() {
    return change(session -> session.execute(text));
  }

  /** Gives the rowid of the last row that an INSERT added, or -1 if it added none. */
  public RoomOperation<Long> key() {
    return new RoomOperation<>(
        connections,
        null,
        () ->
            connections.write(
                false,
                session ->
                    session.execute(text) == 0
                        ? -1
                        : session.number("SELECT last_insert_rowid()")));
  }

  private <R> RoomOperation<R> change(Work<R> work) {
    // A statement that may say OR FAIL gets a transaction. Without one, it would keep the rows that
    // it changed before the one that failed.
    return new RoomOperation<>(
        connections,
        null,
        () -> connections.write(!Names.fold(text.toString()).contains("fail"), work));
  }

  private String sources(String related) {
    return (raw == null ? text.toString() : observed) + related;
  }

  /** Runs the query, or one that wraps it for paging. A raw query's unbound arguments are NULL. */
  private Rows open(Session session, SqlText statement) {
    if (raw == null) {
      return session.query(statement);
    }
    List<@Nullable Object> all =
        new ArrayList<>(
            Arrays.asList(
                Arrays.copyOf(rawArguments, Math.max(rawArguments.length, raw.parameterCount()))));
    return session.query(
        statement.render(all, new ArrayList<@Nullable Object>(), "", false), all.toArray());
  }

  private interface Reading<R extends @Nullable Object> {
    R read(Session session, Rows rows);
  }

  private <R extends @Nullable Object> RoomOperation<R> rows(String related, Reading<R> reading) {
    Work<R> work =
        session -> {
          try (Rows rows = open(session, text)) {
            return reading.read(session, rows);
          }
        };
    return new RoomOperation<>(
        connections, write ? null : () -> sources(related), () -> run(work, !related.isEmpty()));
  }

  private <R extends @Nullable Object> R run(Work<R> work, boolean several) {
    Statement statement = raw;
    if (write || (statement != null && statement.kind == Statement.Kind.CHANGE)) {
      return connections.write(
          false,
          session -> {
            session.beforeWrite();
            return work.run(session);
          });
    }
    if (statement == null || (several && statement.kind == Statement.Kind.QUERY)) {
      return connections.read(several, work);
    }
    // Apps run pragmas and VACUUM through raw queries.
    connections.checkThread();
    return connections.onAnyThread(() -> connections.rawSql.run(statement, work));
  }
}
