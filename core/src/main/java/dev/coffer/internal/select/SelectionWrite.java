package dev.coffer.internal.select;

import dev.coffer.Assignments;
import dev.coffer.ConstraintException;
import dev.coffer.Expression;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Order;
import dev.coffer.internal.expression.TableScope;
import dev.coffer.internal.expression.Term;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An UPDATE or DELETE of a selection's rows. */
final class SelectionWrite<T> implements Assignments<T> {
  private final Clauses<T> clauses;
  private final BoundTable<T, ?> table;
  private final Map<Column<T, ?>, Fragment> values;

  SelectionWrite(Clauses<T> clauses) {
    this(clauses, Collections.emptyMap());
  }

  private SelectionWrite(Clauses<T> clauses, Map<Column<T, ?>, Fragment> values) {
    clauses.table.checkWritable();
    this.clauses = clauses;
    this.table = clauses.table;
    this.values = values;
  }

  @Override
  public <V> SelectionWrite<T> set(Property<T, V> property, @Nullable V value) {
    Column<T, V> column = Column.of(property);
    return setStored(column, column.encode(value));
  }

  @Override
  public <V> SelectionWrite<T> setTo(Property<T, V> property, Expression<T, V> value) {
    TableScope scope = table.scope();
    Term.of(value).render(new SqlText(), scope);
    if (scope.from.anyJoin || scope.from.anyAggregate) {
      throw new IllegalArgumentException(
          "A new value may use only the columns of its own row. For more, write the UPDATE in SQL.");
    }
    return with(Column.of(property), Term.of(value).rounded());
  }

  SelectionWrite<T> setStored(Column<T, ?> column, @Nullable Object stored) {
    return with(column, (sql, scope) -> sql.value(stored));
  }

  private SelectionWrite<T> with(Column<T, ?> column, Fragment value) {
    Map<Column<T, ?>, Fragment> more = new LinkedHashMap<>(values);
    more.put(column, value);
    return new SelectionWrite<>(clauses, more);
  }

  @Override
  public int update() {
    checkNarrowed();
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
    return clauses
        .readyEngine()
        .transaction(
            session -> {
              for (Map.Entry<Column<T, ?>, Fragment> value : values.entrySet()) {
                if (value.getValue() instanceof Term) {
                  checkFits(session, value.getKey(), value.getValue());
                }
              }
              return run(session, sql);
            });
  }

  /** SQLite would store 1.5, or a number too large, where the field could never read it. */
  private void checkFits(Session session, Column<T, ?> column, Fragment value) {
    try (Rows rows = session.query(Select.of(clauses, value, clauses.isLimited()))) {
      while (rows.next()) {
        Object result = rows.get(0);
        if (result != null && !column.canRead(result)) {
          throw new MappingException(
              String.format(
                  "Cannot set %s.%s: a result does not fit its field. Nothing was changed.",
                  table.name, column.name()));
        }
      }
    }
  }

  int delete() {
    checkNarrowed();
    return clauses.readyEngine().write(this::delete);
  }

  private int delete(Session session) {
    SqlText sql = new SqlText().append("DELETE FROM " + table.quoted);
    boolean hooks = table.mapping.hasHook(Hook.When.BEFORE_DELETE);
    boolean mayCascadeHere = session.cascade().mayLeadBackTo(table.name);
    if (!hooks && !mayCascadeHere) {
      return run(session, sql);
    }
    return session.atomically(
        inner -> {
          for (T entity :
              hooks ? new TableSelection<>(clauses).list() : Collections.<T>emptyList()) {
            table.mapping.runHooks(Hook.When.BEFORE_DELETE, entity);
          }
          // SQLite does not count a selected row that a cascade gets to first.
          int selected = mayCascadeHere ? countEachOnce() : 0;
          return Math.max(selected, run(session, sql));
        });
  }

  private int countEachOnce() {
    Clauses<T> rows =
        clauses.joins.isEmpty() ? clauses : new Clauses<>(table).and(Select.among(clauses));
    return (int) new TableSelection<>(rows).count();
  }

  private void checkNarrowed() {
    if (clauses.mustBeNarrowed) {
      throw new IllegalArgumentException(
          "The example has no field set beyond its initial values, so this could change every row of "
              + table.name
              + ". Name the properties to compare, or use all().");
    }
  }

  private int run(Session session, SqlText sql) {
    if (clauses.orders.isEmpty()) {
      return runAtOnce(session, sql);
    }
    try {
      return session.atomically(inner -> runInOrder(inner, sql));
    } catch (ConstraintException betweenRows) {
      // One statement checks its foreign keys only at its end. If a rule is really broken, it fails
      // too.
      return session.atomically(inner -> runAtOnce(inner, sql));
    }
  }

  /**
   * Writes one row per statement, in the selection's order. A single statement would not do, since
   * SQLite visits its rows in any order and checks unique rules at each.
   */
  private int runInOrder(Session session, SqlText sql) {
    Set<StoredKey> keys = new LinkedHashSet<>();
    Fragment identity = (out, scope) -> Select.list("", table.identity, out, scope);
    try (Rows rows = session.query(Select.of(clauses, identity, true))) {
      while (rows.next()) {
        keys.add(new StoredKey(rows.values()));
      }
    }
    int changed = 0;
    for (StoredKey key : keys) {
      SqlText one = new SqlText().append(sql);
      for (int i = 0; i < key.values.length; i++) {
        one.append((i == 0 ? " WHERE " : " AND ") + table.identity.get(i).quoted + " IS ")
            .value(key.values[i]);
      }
      changed += session.execute(one);
    }
    return changed;
  }

  private int runAtOnce(Session session, SqlText sql) {
    TableScope scope = table.scope();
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
    return session.execute(sql);
  }
}
