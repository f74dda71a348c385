package dev.coffer.internal.query;

import dev.coffer.Assignments;
import dev.coffer.Expression;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An UPDATE or DELETE of a selection's rows. */
final class Change<T> implements Assignments<T> {
  private final Clauses<T> clauses;
  private final BoundTable<T, ?> table;
  private final Map<Column<T, ?>, Fragment> values;

  Change(Clauses<T> clauses) {
    this(clauses, Collections.<Column<T, ?>, Fragment>emptyMap());
  }

  private Change(Clauses<T> clauses, Map<Column<T, ?>, Fragment> values) {
    clauses.table.checkWritable();
    this.clauses = clauses;
    this.table = clauses.table;
    this.values = values;
  }

  @Override
  public <V> Change<T> set(Property<T, V> property, @Nullable V value) {
    Column<T, V> column = Column.of(property);
    return setStored(column, column.encode(value));
  }

  @Override
  public <V> Change<T> setTo(Property<T, V> property, Expression<T, V> value) {
    Scope scope = table.scope();
    Term.of(value).render(new SqlText(), scope);
    if (scope.from.anyJoin || scope.from.anyAggregate) {
      throw new IllegalArgumentException(
          "A new value may use only the columns of its own row. For more, write the UPDATE in SQL.");
    }
    return with(Column.of(property), new Computation(Term.of(value)));
  }

  Change<T> setStored(Column<T, ?> column, @Nullable Object stored) {
    return with(column, (sql, scope) -> sql.value(stored));
  }

  private Change<T> with(Column<T, ?> column, Fragment value) {
    Map<Column<T, ?>, Fragment> more = new LinkedHashMap<>(values);
    more.put(column, value);
    return new Change<>(clauses, more);
  }

  @Override
  public int update() {
    if (table.updatedAt != null && !values.containsKey(table.updatedAt)) {
      return setStored(
              table.updatedAt,
              table.storedTime(table.updatedAt, table.engine.settings.clock.millis()))
          .update();
    }
    SqlText sql = new SqlText().append("UPDATE " + table.quoted);
    String before = " SET ";
    for (Map.Entry<Column<T, ?>, Fragment> value : values.entrySet()) {
      value.getValue().render(sql.append(before + value.getKey().quoted + " = "), table.scope());
      before = ", ";
    }
    return table.engine.transaction(
        session -> {
          for (Map.Entry<Column<T, ?>, Fragment> value : values.entrySet()) {
            if (value.getValue() instanceof Computation) {
              checkFits(session, value.getKey(), value.getValue());
            }
          }
          return run(sql);
        });
  }

  /** SQLite would store 1.5, or a number too large, where the field could never read it. */
  private void checkFits(Session session, Column<T, ?> column, Fragment value) {
    try (Rows rows = session.query(Select.of(clauses, value, clauses.isLimited()))) {
      while (rows.next()) {
        Object result = rows.get(0);
        if (result != null && !Detached.canRead(column, result)) {
          throw new MappingException(
              "Cannot set "
                  + table.name
                  + "."
                  + column.name()
                  + ": a result does not fit its field. Nothing was changed.");
        }
      }
    }
  }

  /** A new value that SQLite works out. */
  private static final class Computation implements Fragment {
    private final Term<?, ?> term;

    Computation(Term<?, ?> term) {
      this.term = term;
    }

    @Override
    public void render(SqlText sql, Scope scope) {
      term.render(sql, scope);
    }
  }

  int delete() {
    SqlText sql = new SqlText().append("DELETE FROM " + table.quoted);
    if (!table.mapping.hasHook(Hook.When.BEFORE_DELETE)) {
      return run(sql);
    }
    return table.engine.transaction(
        session -> {
          for (T entity : new TableSelection<>(clauses).list()) {
            table.mapping.runHooks(Hook.When.BEFORE_DELETE, entity);
          }
          return run(sql);
        });
  }

  private int run(SqlText sql) {
    if (clauses.mustBeNarrowed && clauses.where == null) {
      throw new IllegalArgumentException(
          "The example has no field set, so this would change every row of "
              + table.name
              + ". Name the properties to compare, or use all().");
    }
    Scope scope = table.scope();
    SqlText where = new SqlText();
    if (clauses.where != null) {
      clauses.where.render(where.append(" WHERE "), scope);
    }
    for (Order<T> order : clauses.orders) {
      order.render(new SqlText(), scope);
    }
    // Most builds of SQLite take no LIMIT here, and none takes a join.
    if (clauses.isLimited() || scope.from.anyJoin || !clauses.joins.isEmpty()) {
      Select.among(clauses).render(sql.append(" WHERE "), table.scope());
    } else {
      sql.append(where);
    }
    return table.engine.write(session -> session.execute(sql));
  }
}
