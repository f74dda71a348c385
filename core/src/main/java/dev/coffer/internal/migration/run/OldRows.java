package dev.coffer.internal.migration.run;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.migration.rows.ValueTable;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table that a {@link TableChange} finds in the file, and as SQL, the values that its rows are
 * to get.
 */
final class OldRows {
  final TableChange change;

  /** The table as SQLite describes it. */
  final TableDef old;

  /** The change's target, with the columns of the file that the plan did not know of. */
  final TableDef target;

  /** By column of the target. */
  private final Map<String, ColumnSource> sources = new HashMap<>();

  /** By column of the target, the values that get another form. */
  private final Map<String, ValueTable> converted = new HashMap<>();

  OldRows(Session session, TableChange change) {
    this.change = change;
    this.old = session.outline(change.target.name);
    List<ColumnDef> columns = new ArrayList<>(change.target.columns);
    List<String> known = new ArrayList<>(change.dropped);
    for (int i = 0; i < columns.size(); i++) {
      sources.put(columns.get(i).name, change.sources.get(i));
      known.add(change.sources.get(i).name);
    }
    for (ColumnDef column : old.columns) {
      if (!Names.contains(known, column.name)) {
        ColumnDef namesake = change.target.column(column.name);
        if (namesake == null) {
          columns.add(Math.min(old.columns.indexOf(column), columns.size()), column);
          sources.put(column.name, new ColumnSource(column.name, "", null));
        } else if (plan(namesake).name.isEmpty()) {
          sources.put(namesake.name, new ColumnSource(column.name, plan(namesake).fill, null));
        }
      }
    }
    this.target = change.target.with(columns, change.target.constraints);
    for (ColumnDef column : columns) {
      collect(session, column);
    }
  }

  private ColumnSource plan(ColumnDef column) {
    return requireNonNull(sources.get(column.name));
  }

  private void collect(Session session, ColumnDef column) {
    ValueConversion conversion = plan(column).conversion;
    if (conversion != null && source(column) != null) {
      String input = input(column, old.name);
      ValueTable found =
          ValueTable.collect(
              session, converted.size(), old, input, "1", conversion::replacementAndDetail);
      if (found != null) {
        converted.put(column.name, found);
      }
    }
  }

  /** Returns the old column that a column of the target stands for, or null if it is new. */
  @Nullable ColumnDef source(ColumnDef column) {
    return old.column(plan(column).name);
  }

  /** Returns what a row without a value gets, or "". */
  String fill(ColumnDef column) {
    return plan(column).fill;
  }

  /** Returns whether a column that exists has NULLs to replace. */
  boolean fillsNulls(ColumnDef column) {
    ColumnDef source = source(column);
    return source != null && !fill(column).isEmpty() && source.takesNull(old);
  }

  boolean changesAffinity(ColumnDef column) {
    ColumnDef source = source(column);
    return source != null
        && change.way != TableChange.Way.RETYPE
        && source.storesOtherwise(old, column, target);
  }

  /** Returns whether any value gets another form. */
  boolean converts() {
    for (ColumnDef column : target.columns) {
      if (regainsDetail(column)) {
        return true;
      }
    }
    return !converted.isEmpty();
  }

  private boolean regainsDetail(ColumnDef column) {
    ColumnSource source = plan(column);
    return source.conversion != null
        && source.conversion.isBetweenTimes()
        && old.column(SideColumns.detail(source.name)) != null;
  }

  /** Returns an old column's value, or the more exact one that was saved when it got that value. */
  private String input(ColumnDef column, String alias) {
    String value = Names.qualify(alias, plan(column).name);
    if (!regainsDetail(column)) {
      return value;
    }
    String detail = Names.qualify(alias, SideColumns.detail(plan(column).name));
    String bar = "instr(" + detail + ", '|')";
    return String.format(
        "CASE WHEN substr(%1$s, 1, %2$s - 1) = CAST(%3$s AS TEXT) THEN substr(%1$s, %2$s + 1) ELSE %3$s END",
        detail, bar, value);
  }

  /** Returns the converted value of a column that exists, whose table goes by {@code alias}. */
  String value(ColumnDef column, String alias) {
    ValueTable found = converted.get(column.name);
    String input = input(column, alias);
    return found == null ? input : "coalesce(" + found.replacement(input) + ", " + input + ")";
  }

  /** Returns the new value of a detail column, or null if it is none or stays as it is. */
  @Nullable String detail(ColumnDef detail, String alias) {
    for (ColumnDef column : target.columns) {
      if (detail.name.equals(SideColumns.detail(column.name))) {
        ValueTable found = converted.get(column.name);
        if (found != null) {
          return found.detail(input(column, alias));
        }
        return regainsDetail(column) ? "NULL" : null;
      }
    }
    return null;
  }

  /** Returns the old columns that are not dropped. */
  List<String> surviving() {
    List<String> names = Named.names(old.columns);
    names.removeAll(change.dropped);
    return names;
  }

  void dropScratch(Runner runner) {
    for (ValueTable table : converted.values()) {
      runner.freePages.drop(table.dropStatement());
    }
  }
}
