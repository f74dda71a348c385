package dev.coffer.internal.query;

import dev.coffer.Assignments;
import dev.coffer.Property;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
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
      return stamped(table.updatedAt).update();
    }
    SqlText sql = new SqlText().append("UPDATE " + table.quoted);
    String before = " SET ";
    for (Map.Entry<Column<T, ?>, Fragment> value : values.entrySet()) {
      value.getValue().render(sql.append(before + value.getKey().quoted + " = "), table.scope());
      before = ", ";
    }
    return run(sql);
  }

  @SuppressWarnings("unchecked") // The mapping gives a value of the column's type.
  private <V> Change<T> stamped(Column<T, V> column) {
    return set(column, (V) table.mapping.timeAt(column, table.engine.settings.clock.millis()));
  }

  int delete() {
    return run(new SqlText().append("DELETE FROM " + table.quoted));
  }

  private int run(SqlText sql) {
    if (clauses.isLimited()) {
      // Most builds of SQLite take no LIMIT here.
      identity(sql.append(" WHERE "), table.scope());
      sql.append(" IN (").append(Select.of(clauses, this::identity, true)).append(")");
    } else if (clauses.where != null) {
      clauses.where.render(sql.append(" WHERE "), table.scope());
    }
    return table.engine.write(session -> session.execute(sql));
  }

  /**
   * Writes one value that tells rows apart. A composite key becomes text, for want of row values
   * before SQLite 3.15.
   */
  private void identity(SqlText sql, Scope scope) {
    List<String> parts = new ArrayList<>();
    for (Column<T, ?> column : table.identity) {
      String value = scope.alias + "." + column.quoted;
      parts.add(table.identity.size() == 1 ? value : "quote(" + value + ") || hex(" + value + ")");
    }
    sql.append(Names.join(" || ',' || ", parts));
  }
}
