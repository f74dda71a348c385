package dev.coffer.internal.migration.plan;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.run.LateMerge;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Statements;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@code was} that came a release late, so that the file has both names and values under each.
 * The old table or column has been parked, and its values must join those of the new one. What was
 * written under the new name wins.
 */
final class LateRename {
  private final String table;

  /** Empty if a table was renamed. */
  private final String column;

  /** The parked name of the old table or column. */
  private final String source;

  LateRename(String table, String column, String source) {
    this.table = table;
    this.column = column;
    this.source = source;
  }

  /** Returns the operations for a planner's late renames. The file must be at its step schema. */
  static List<Operation> plan(Planner planner) {
    List<Operation> plan = new ArrayList<>();
    List<TableDef> sources = new ArrayList<>();
    List<TableDef> targets = new ArrayList<>();
    for (LateRename late : planner.lateRenames) {
      TableDef target = withUnsetValues(planner, late.table);
      if (!late.column.isEmpty()) {
        plan.add(late.mergeValues(target));
        planner.noteMerged(late.table, late.source, late.table, late.column);
        continue;
      }
      TableDef source = requireNonNull(planner.schema().table(late.source));
      sources.add(source);
      targets.add(target);
      for (ColumnDef column : source.columns) {
        planner.noteMerged(source.name, column.name, target.name, column.name);
      }
    }
    if (!sources.isEmpty()) {
      String description =
          "Merge "
              + Names.join(", ", Named.names(sources))
              + " into "
              + Names.join(", ", Named.names(targets));
      for (TableDef other : planner.schema().tables) {
        if (!sources.contains(other) && !other.foreignKeys().isEmpty()) {
          sources.add(other);
        }
      }
      plan.add(new LateMerge(description, sources, targets));
    }
    return plan;
  }

  /** Returns a table in which each column's default is what old rows were given when it came. */
  private static TableDef withUnsetValues(Planner planner, String name) {
    TableDef table = requireNonNull(planner.schema().table(name));
    for (ColumnDef column : table.columns) {
      String initial = planner.declaration().hints.value(Hint.Kind.INITIAL, name, column.name);
      if (!column.hasDefault()) {
        table = table.with(column.withDefault(initial));
      }
    }
    return table;
  }

  private Operation mergeValues(TableDef target) {
    String update = "UPDATE OR IGNORE " + quote(table) + " SET ";
    String old = quote(source);
    String now = quote(column);
    // Rows that were added since have the old column's default, which nobody chose.
    String blank = requireNonNull(target.column(source)).constantDefault();
    String given = " WHERE " + old + " NOT NULL AND " + old + " IS NOT " + blank;
    String unset = requireNonNull(target.column(column)).constantDefault();
    return new Statements(
        "Merge " + source + " into " + table + "." + column,
        Statements.Care.NO_TRIGGERS,
        Arrays.asList(
            String.format(
                "%1$s%2$s = %3$s%4$s AND (%2$s IS NULL OR %2$s IS %5$s)",
                update, now, old, given, unset),
            // The parked column has only the values that the new one lacks.
            update + old + " = " + blank + given + " AND quote(" + old + ") = quote(" + now + ")"));
  }
}
