package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.LateRename;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries out a {@link LateRename}. What was written under the new name wins, and whatever cannot
 * join it stays where it is parked.
 */
public final class LateMerge {
  private final Session session;
  private final Planner planner;
  private final Release release;

  /** The file must have caught up with the planner. */
  public LateMerge(Session session, Planner planner, Release release) {
    this.session = session;
    this.planner = planner;
    this.release = release;
  }

  public void run(LateRename rename) {
    TableDef table = requireNonNull(planner.schema.table(rename.table));
    Triggers.without(
        session,
        table.name,
        () -> {
          if (rename.column.isEmpty()) {
            mergeRows(requireNonNull(planner.schema.table(rename.source)), table);
          } else {
            mergeValues(
                table,
                requireNonNull(table.column(rename.source)),
                requireNonNull(table.column(rename.column)));
          }
        });
  }

  /** Returns what old rows were given when a column came, as SQL. */
  private String unsetValue(TableDef table, ColumnDef column) {
    String initial = release.hints.value(Hint.Kind.INITIAL, table.name, column.name);
    return column.hasDefault() && Expressions.isLiteral(column.defaultSql)
        ? column.defaultSql
        : initial.isEmpty() ? "NULL" : initial;
  }

  private void mergeValues(TableDef table, ColumnDef from, ColumnDef to) {
    String update = "UPDATE OR IGNORE " + quote(table.name) + " SET ";
    String old = quote(from.name);
    String now = quote(to.name);
    // Rows that were added since have the old column's default, which nobody chose.
    String blank =
        from.hasDefault() && Expressions.isLiteral(from.defaultSql) ? from.defaultSql : "NULL";
    String given = " WHERE " + old + " NOT NULL AND " + old + " IS NOT " + blank;
    session.execute(
        update
            + now
            + " = "
            + old
            + given
            + " AND ("
            + now
            + " IS NULL OR "
            + now
            + " IS "
            + unsetValue(table, to)
            + ")");
    // Or a copy would outlive a later drop of the column.
    session.execute(
        update + old + " = " + blank + given + " AND quote(" + old + ") = quote(" + now + ")");
    planner.noteMerged(table.name, from.name, table.name, to.name);
  }

  /** A generated key that is taken is replaced, unless other rows refer to it. */
  private void mergeRows(TableDef from, TableDef to) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String column : to.writableColumns()) {
      boolean shared = from.column(column) != null;
      values.put(
          quote(column),
          shared ? quote(column) : unsetValue(to, requireNonNull(to.column(column))));
      if (shared) {
        planner.noteMerged(from.name, column, to.name, column);
      }
    }
    // A row that has values for which the new table has no place must stay as well.
    boolean whole = Named.names(to.columns).containsAll(Named.names(from.columns));
    String row =
        from.withoutRowid
            ? "quote(" + Names.join(") || quote(", Names.quoteEach(from.key())) + ")"
            : from.rowidName();
    List<Object> left = new ArrayList<>();
    for (Object[] each : session.list("SELECT " + row + " FROM " + quote(from.name))) {
      left.add(each[0]);
    }
    left = moveRows(from, to, values, row, left, whole);
    ColumnDef key = to.rowidColumn();
    if (key != null && !isReferredTo(from.name)) {
      values.put(quote(key.name), "NULL");
      moveRows(from, to, values, row, left, whole);
    }
  }

  /** Returns the rows that did not fit. */
  private List<Object> moveRows(
      TableDef from,
      TableDef to,
      Map<String, String> values,
      String row,
      List<Object> rows,
      boolean delete) {
    String source = " FROM " + quote(from.name) + " WHERE " + row + " = ?";
    String insert =
        "INSERT OR IGNORE INTO "
            + quote(to.name)
            + " ("
            + Names.join(", ", values.keySet())
            + ") SELECT "
            + Names.join(", ", values.values())
            + source;
    List<Object> left = new ArrayList<>();
    for (Object each : rows) {
      if (session.execute(insert, each) == 0) {
        left.add(each);
      } else if (delete) {
        session.execute("DELETE" + source, each);
      }
    }
    return left;
  }

  private boolean isReferredTo(String table) {
    for (TableDef child : planner.schema.tables) {
      for (Constraint key : child.foreignKeys()) {
        if (Names.same(key.parent().table, table)) {
          return true;
        }
      }
    }
    return false;
  }
}
