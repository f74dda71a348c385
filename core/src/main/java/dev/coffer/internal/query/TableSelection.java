package dev.coffer.internal.query;

import dev.coffer.Assignments;
import dev.coffer.Condition;
import dev.coffer.Ordering;
import dev.coffer.Property;
import dev.coffer.Receiver;
import dev.coffer.Selection;
import dev.coffer.internal.session.Rows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some entities of a table. */
final class TableSelection<T> implements Selection<T> {
  final Clauses<T> clauses;
  private final BoundTable<T, ?> table;

  TableSelection(Clauses<T> clauses) {
    this.clauses = clauses;
    this.table = clauses.table;
  }

  @Override
  public Selection<T> and(Condition<T> condition) {
    return new TableSelection<>(clauses.and(condition));
  }

  @Override
  public Selection<T> or(Condition<T> condition) {
    return new TableSelection<>(clauses.or(condition));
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
  public List<T> list() {
    List<T> entities = new ArrayList<>();
    forEach(entities::add);
    return entities;
  }

  @Override
  public @Nullable T first() {
    List<T> entities = new TableSelection<>(clauses.atMost(1)).list();
    return entities.isEmpty() ? null : entities.get(0);
  }

  @Override
  public long count() {
    return table.engine.read(session -> Select.count(session, clauses));
  }

  @Override
  public boolean exists() {
    return table.engine.read(session -> Select.count(session, clauses.atMost(1)) > 0);
  }

  @Override
  public void forEach(Receiver<? super T> action) {
    table.engine.read(
        session -> {
          try (Rows rows = session.query(Select.entities(clauses))) {
            EntityReader<T> reader = new EntityReader<>(table, rows, 0);
            while (rows.next()) {
              action.accept(reader.read());
            }
          }
          return true;
        });
  }

  @Override
  public int delete() {
    return new Change<>(clauses).delete();
  }

  @Override
  public <V> Assignments<T> set(Property<T, V> property, @Nullable V value) {
    return new Change<>(clauses).set(property, value);
  }
}
