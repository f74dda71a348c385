package dev.coffer.internal.select;

import static java.util.Objects.requireNonNull;

import dev.coffer.Assignments;
import dev.coffer.Condition;
import dev.coffer.Expression;
import dev.coffer.Join;
import dev.coffer.Ordering;
import dev.coffer.Projection;
import dev.coffer.Property;
import dev.coffer.Receiver;
import dev.coffer.Relation;
import dev.coffer.Search;
import dev.coffer.Selection;
import dev.coffer.Transform;
import dev.coffer.internal.entity.EntityReader;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.TableJoin;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some entities of a table. */
public final class TableSelection<T> extends SelectResults<T, T> implements Selection<T> {
  /** How many rows have their relations loaded at once. */
  private static final int BATCH = SqlText.BIND_LIMIT;

  public TableSelection(Clauses<T> clauses) {
    super(clauses);
  }

  @Override
  public Selection<T> and(Condition<T> condition) {
    return new TableSelection<>(clauses.and(condition));
  }

  @Override
  public <V> Selection<T> andIfPresent(@Nullable V value, Transform<V, Condition<T>> condition) {
    return value == null || (value instanceof CharSequence && ((CharSequence) value).length() == 0)
        ? this
        : and(condition.apply(value));
  }

  @Override
  public Selection<T> matchingChanges(T example) {
    return new TableSelection<>(
        new Example<>(table, example, true).narrow(clauses, Collections.emptyList()));
  }

  @Override
  public Selection<T> or(Condition<T> condition) {
    return new TableSelection<>(clauses.or(condition));
  }

  @Override
  public Selection<T> join(Join<T, ?> join) {
    return new TableSelection<>(clauses.join((TableJoin<T, ?>) requireNonNull(join, "join")));
  }

  @Override
  public Selection<T> orderBy(Ordering<T> ordering) {
    return new TableSelection<>(clauses.orderBy(ordering));
  }

  @Override
  public Selection<T> limit(long count) {
    return new TableSelection<>(clauses.limit(count));
  }

  @Override
  public Selection<T> offset(long count) {
    return new TableSelection<>(clauses.offset(count));
  }

  @Override
  public Selection<T> with(Relation<T, ?> relation) {
    return new TableSelection<>(
        clauses.with((TableRelation<T, ?>) requireNonNull(relation, "relation")));
  }

  @Override
  Fragment columns() {
    return (sql, scope) -> sql.append(table.selectList(scope.alias));
  }

  @Override
  boolean takesSeveralStatements() {
    return clauses.isRanked() || !clauses.relations.isEmpty();
  }

  @Override
  String sources() {
    return sql() + TableRelation.sources(table.catalog, clauses.relations);
  }

  @Override
  public List<T> list() {
    if (clauses.relations.isEmpty()) {
      return super.list();
    }
    // The relations load all at once, since the list holds every row anyway.
    boolean wholeTable = clauses.where == null && clauses.joins.isEmpty() && !clauses.isLimited();
    return once(
        session -> {
          List<T> all = new ArrayList<>();
          readEntities(session, clauses, all::add);
          preload(session, all, wholeTable);
          return all;
        });
  }

  @Override
  void read(Session session, Clauses<T> narrowed, Receiver<? super T> action) {
    if (clauses.relations.isEmpty()) {
      readEntities(session, narrowed, action);
      return;
    }
    List<T> batch = new ArrayList<>();
    readEntities(
        session,
        narrowed,
        entity -> {
          batch.add(entity);
          if (batch.size() == BATCH) {
            flush(session, batch, action);
          }
        });
    flush(session, batch, action);
  }

  private void readEntities(Session session, Clauses<T> narrowed, Receiver<? super T> action) {
    try (Rows rows = RecentSelects.query(session, narrowed, columns())) {
      EntityReader<T> reader = new EntityReader<>(table, rows, 0);
      while (rows.next()) {
        action.accept(reader.read());
      }
    }
  }

  void preload(Session session, List<T> entities, boolean wholeTable) {
    for (TableRelation<T, ?> relation : clauses.relations) {
      relation.preload(session, table, entities, wholeTable);
    }
  }

  private void flush(Session session, List<T> batch, Receiver<? super T> action) {
    preload(session, batch, false);
    for (T entity : batch) {
      action.accept(entity);
    }
    batch.clear();
  }

  @Override
  public List<T> pageAfter(@Nullable T last, int size) {
    if (size < 1 || clauses.isLimited()) {
      throw new IllegalArgumentException(
          "pageAfter takes a size of at least 1, and a selection without a limit or an offset.");
    }
    return clauses
        .readyEngine()
        .snapshot(
            session -> {
              List<Clauses<T>> ranges = Keyset.after(session, clauses, last, size);
              List<T> page = new ArrayList<>();
              for (int i = 0; i < ranges.size() && page.size() < size; i++) {
                read(session, ranges.get(i).limit(size - (long) page.size()), page::add);
              }
              return page;
            });
  }

  @Override
  public <A> Projection<T, A> select(Expression<T, A> a) {
    return select(Collections.singletonList(a), values -> value(values, a));
  }

  @Override
  public <A, B, R> Projection<T, R> select(
      Expression<T, A> a, Expression<T, B> b, Projection.Two<A, B, R> result) {
    return select(
        Arrays.<Expression<T, ?>>asList(a, b),
        values -> result.combine(value(values, a), value(values, b)));
  }

  @Override
  public <A, B, C, R> Projection<T, R> select(
      Expression<T, A> a,
      Expression<T, B> b,
      Expression<T, C> c,
      Projection.Three<A, B, C, R> result) {
    return select(
        Arrays.<Expression<T, ?>>asList(a, b, c),
        values -> result.combine(value(values, a), value(values, b), value(values, c)));
  }

  @SuppressWarnings("NullAway") // Whether a column holds NULL is for the program to know.
  private static <T, V> V value(Projection.Values<T> values, Expression<T, V> expression) {
    return values.get(expression);
  }

  @Override
  public <R> Projection<T, R> select(
      List<? extends Expression<T, ?>> expressions, Transform<Projection.Values<T>, R> result) {
    return TableProjection.of(clauses, expressions, result);
  }

  @Override
  public Search<T> search(String text) {
    return new WordSearch<>(this, text);
  }

  @Override
  public int delete() {
    return new SelectionWrite<>(clauses).delete();
  }

  @Override
  public <V> Assignments<T> set(Property<T, V> property, @Nullable V value) {
    return new SelectionWrite<>(clauses).set(property, value);
  }

  @Override
  public <V> Assignments<T> setTo(Property<T, V> property, Expression<T, V> value) {
    return new SelectionWrite<>(clauses).setTo(property, value);
  }

  @Override
  public int update(T values) {
    return new Example<>(table, values, false).assignTo(new SelectionWrite<>(clauses)).update();
  }

  @Override
  public int updateChanges(T values) {
    return new Example<>(table, values, true).assignTo(new SelectionWrite<>(clauses)).update();
  }
}
