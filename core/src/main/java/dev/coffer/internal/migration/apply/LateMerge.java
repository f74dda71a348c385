package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.plan.LateRename;
import dev.coffer.internal.migration.plan.NameClaims;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Carries out a {@link LateRename}. What was written under the new name wins, and whatever cannot
 * join it stays where it is parked.
 */
public final class LateMerge {
  private final Session session;
  private final List<SetAsideNotice> notices;
  private final Planner planner;
  private final Release release;

  /** The rows that were copied and are still parked too, each as its table and its locator. */
  private final Set<List<Object>> copied = new HashSet<>();

  /** The file must have caught up with the planner. */
  public LateMerge(ActionContext context, Planner planner, Release release) {
    this.session = context.session;
    this.notices = context.unfit.notices;
    this.planner = planner;
    this.release = release;
  }

  /** Returns the late renames with each table before those that refer to it. */
  public List<LateRename> parentsFirst() {
    List<LateRename> left = new ArrayList<>(planner.lateRenames);
    List<LateRename> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      LateRename next = left.get(0);
      for (int hops = 0; hops < left.size(); hops++) {
        for (LateRename other : left) {
          next =
              next.column.isEmpty() && childrenOf(other.source).contains(next.source)
                  ? other
                  : next;
        }
      }
      left.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  public void run(LateRename rename) {
    TableDef table = requireNonNull(planner.schema.table(rename.table));
    Triggers.runWithout(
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
        String.format(
            "%1$s%2$s = %3$s%4$s AND (%2$s IS NULL OR %2$s IS %5$s)",
            update, now, old, given, unsetValue(table, to)));
    // The parked column gives up the values that the new one has, or they would outlive a later
    // drop of the new column.
    session.execute(
        update + old + " = " + blank + given + " AND quote(" + old + ") = quote(" + now + ")");
    planner.noteMerged(table.name, from.name, table.name, to.name);
  }

  /**
   * Copies the rows of a parked table into the table that has replaced it. A row whose rowid key is
   * taken there gets a new one, unless rows that stay behind could refer to it. Rows that still do
   * not fit stay in the parked table, and are reported.
   */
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
    List<String> stayingChildren = childrenOf(from.name);
    for (LateRename other : planner.lateRenames) {
      stayingChildren.removeAll(Collections.singleton(other.source));
    }
    // Copied rows also stay in the parked table if it has a column that the new table lacks, or a
    // child table that is not merged.
    boolean deleteCopied =
        Named.names(to.columns).containsAll(Named.names(from.columns)) && stayingChildren.isEmpty();
    String row = RowRule.locator(from);
    List<Object> left = new ArrayList<>();
    for (Object[] each : session.list("SELECT " + row + " FROM " + quote(from.name))) {
      left.add(each[0]);
    }
    left = moveRows(from, to, values, row, left, deleteCopied);
    if (to.rowidColumn() != null
        && from.rowidColumn() != null
        && stayingChildren.isEmpty()
        && (deleteCopied || childrenOf(from.name).isEmpty())) {
      left = moveRows(from, to, values, row, renumber(from, to, left), deleteCopied);
    }
    if (!left.isEmpty()) {
      notices.add(
          new SetAsideNotice(
              MigrationException.Kind.UNIQUE, to.name, to.key(), left.size(), from.name, ""));
    }
  }

  /** Gives rows keys that neither table has, in their children too. Returns the new keys. */
  private List<Object> renumber(TableDef from, TableDef to, List<Object> rowids) {
    String key = requireNonNull(from.rowidColumn()).name;
    long next =
        session.number(
            String.format(
                "SELECT max(last) FROM (SELECT max(%s) AS last FROM %s UNION ALL SELECT max(%s) FROM %s)",
                quote(key), quote(from.name), to.rowidName(), quote(to.name)));
    if (to.autoIncrement) {
      next =
          Math.max(
              next,
              session.number(
                  "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = ? COLLATE NOCASE",
                  to.name));
    }
    Set<List<String>> holders =
        new LinkedHashSet<>(Collections.singleton(Arrays.asList(from.name, key)));
    for (TableDef child : planner.schema.tables) {
      for (Constraint reference : child.foreignKeys()) {
        if (Names.same(reference.parent().table, from.name)
            && reference.parent().columns.equals(Collections.singletonList(key))) {
          holders.add(Arrays.asList(child.name, reference.columns().get(0)));
        }
      }
    }
    List<Object> keys = new ArrayList<>();
    for (Object old : rowids) {
      keys.add(++next);
      for (List<String> holder : holders) {
        String column = quote(holder.get(1));
        session.execute(
            "UPDATE " + quote(holder.get(0)) + " SET " + column + " = ? WHERE " + column + " = ?",
            next,
            old);
      }
    }
    return keys;
  }

  /** Returns the rows that did not fit. */
  private List<Object> moveRows(
      TableDef from,
      TableDef to,
      Map<String, String> values,
      String row,
      List<Object> rows,
      boolean delete) {
    String source = " FROM " + quote(from.name) + " WHERE " + row + " = ?1";
    String insert =
        String.format(
            "INSERT OR IGNORE INTO %s (%s) SELECT %s%s",
            quote(to.name),
            Names.join(", ", values.keySet()),
            Names.join(", ", values.values()),
            source);
    List<Object> left = rows;
    // In a tree, a row may come before its parent.
    for (int before = Integer.MAX_VALUE; left.size() < before; ) {
      before = left.size();
      List<Object> waiting = left;
      left = new ArrayList<>();
      for (Object each : waiting) {
        if (hasParkedParent(from, source, each) || session.execute(insert, each) == 0) {
          left.add(each);
        } else if (delete) {
          session.execute("DELETE" + source, each);
        } else {
          copied.add(Arrays.asList(from.name, each));
        }
      }
    }
    return left;
  }

  /**
   * Returns whether a row has a parent that has not moved. The row must then wait, since that
   * parent's key may belong to another row in the new table. {@code source} selects the row.
   */
  private boolean hasParkedParent(TableDef from, String source, Object row) {
    for (Constraint key : from.foreignKeys()) {
      TableDef parent = planner.schema.table(key.parent().table);
      if (parent == null || !parent.name.startsWith(NameClaims.PARKED)) {
        continue;
      }
      List<String> matches = new ArrayList<>();
      for (int i = 0; i < key.parent().columns.size(); i++) {
        matches.add(
            String.format(
                "%s = (SELECT %s%s)",
                quote(key.parent().columns.get(i)), quote(key.columns().get(i)), source));
      }
      String select =
          String.format(
              "SELECT %s FROM %s WHERE %s",
              RowRule.locator(parent), quote(parent.name), Names.join(" AND ", matches));
      for (Object[] found : session.list(select, row)) {
        if (!copied.contains(Arrays.asList(parent.name, found[0]))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<String> childrenOf(String table) {
    List<String> children = new ArrayList<>();
    for (TableDef child : planner.schema.tables) {
      for (Constraint key : child.foreignKeys()) {
        if (Names.same(key.parent().table, table)) {
          children.add(child.name);
        }
      }
    }
    return children;
  }
}
