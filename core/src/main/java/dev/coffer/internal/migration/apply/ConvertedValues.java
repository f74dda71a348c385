package dev.coffer.internal.migration.apply;

import dev.coffer.internal.migration.check.ValueTable;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.SideColumns;
import dev.coffer.internal.migration.plan.ValueChange;
import dev.coffer.internal.migration.plan.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link ValueConversion}s of a change over the old rows, and offers the results as SQL.
 */
final class ConvertedValues {
  private final SchemaChange change;

  /** By old column, the values that get another form. */
  private final Map<ColumnDef, ValueTable> tables = new HashMap<>();

  ConvertedValues(SchemaChange change) {
    this.change = change;
  }

  void collect(Session session) {
    for (TableDef table : change.from.tables) {
      for (ColumnDef column : table.columns) {
        ValueConversion conversion = conversion(table, column);
        ValueTable found =
            conversion == null
                ? null
                : ValueTable.collect(
                    session,
                    tables.size(),
                    table,
                    input(table, column, table.name),
                    "1",
                    stored -> replacementAndDetail(conversion, stored));
        if (found != null) {
          tables.put(column, found);
        }
      }
    }
  }

  /** Returns the new value and the text for its detail column, or null if the value stays. */
  static @Nullable Object @Nullable [] replacementAndDetail(
      ValueConversion conversion, Object stored) {
    Object converted = conversion.convert(stored);
    return converted.equals(stored)
        ? null
        : new @Nullable Object[] {converted, conversion.detail(stored, converted)};
  }

  private @Nullable ValueConversion conversion(TableDef table, ColumnDef column) {
    ValueChange values =
        change.values(
            change.renaming.table(table.name), change.renaming.column(table.name, column.name));
    return values == null ? null : values.conversion;
  }

  private boolean regainsDetail(TableDef table, ColumnDef column) {
    ValueConversion conversion = conversion(table, column);
    return conversion != null
        && conversion.isBetweenTimes()
        && table.column(SideColumns.detail(column.name)) != null;
  }

  /** Returns an old column's value, or the more exact one that was saved when it got that value. */
  private String input(TableDef table, ColumnDef column, String alias) {
    String value = Names.qualify(alias, column.name);
    if (!regainsDetail(table, column)) {
      return value;
    }
    String detail = Names.qualify(alias, SideColumns.detail(column.name));
    String bar = "instr(" + detail + ", '|')";
    return String.format(
        "CASE WHEN substr(%1$s, 1, %2$s - 1) = CAST(%3$s AS TEXT) THEN substr(%1$s, %2$s + 1) ELSE %3$s END",
        detail, bar, value);
  }

  boolean rewrites(TableDef table, ColumnDef column) {
    return tables.containsKey(column) || regainsDetail(table, column);
  }

  /** Returns the new value of an old column, whose table goes by {@code alias}. */
  String value(TableDef table, ColumnDef column, String alias) {
    ValueTable found = tables.get(column);
    String input = input(table, column, alias);
    return found == null ? input : "coalesce(" + found.replacement(input) + ", " + input + ")";
  }

  /** Returns the new value of an old column's detail column, or null if that stays as it is. */
  @Nullable String detail(TableDef table, ColumnDef column, String alias) {
    ValueTable found = tables.get(column);
    return found != null
        ? found.detail(input(table, column, alias))
        : regainsDetail(table, column) ? "NULL" : null;
  }

  void drop(ActionContext context) {
    for (ValueTable table : tables.values()) {
      context.execute(table.dropStatement());
    }
  }
}
