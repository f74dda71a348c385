package dev.coffer.compiler.change;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tables and columns that the last export lacks and today's classes declare again. Users' files
 * have kept them since an older version, so they come with rows and are not new.
 */
final class KeptData {
  /** The exports before the current version, oldest first. */
  private final List<Release> exports;

  KeptData(List<Release> exports) {
    this.exports = exports;
  }

  /**
   * Returns the last export that had a column, or with an empty {@code column} the table. It is
   * null if none did, or if a later one dropped or renamed it.
   */
  @Nullable Release lastWith(String table, String column) {
    for (int i = exports.size() - 1; i >= 0; i--) {
      Release export = exports.get(i);
      if (export.schema.has(table, column)) {
        return export;
      }
      if (export
          .hints
          .of(
              Hint.Kind.DROP_COLUMN,
              Hint.Kind.DROP_TABLE,
              Hint.Kind.COLUMN_WAS,
              Hint.Kind.TABLE_WAS)
          .stream()
          .anyMatch(hint -> takesAway(hint, table, column))) {
        return null;
      }
    }
    return null;
  }

  /** Returns whether a hint drops or renames a column, or its whole table. */
  private static boolean takesAway(Hint hint, String table, String column) {
    if (hint.column.isEmpty()) {
      return Names.same(hint.value.isEmpty() ? hint.table : hint.value, table);
    }
    return Names.same(hint.table, table)
        && Names.same(Names.columnOfPath(hint.value.isEmpty() ? hint.column : hint.value), column);
  }

  /**
   * Returns {@code last} with what was kept of {@code today}'s tables and columns, and the rules
   * that their rows met. What {@code exported} has under a name was renamed, and is not kept.
   */
  Schema addTo(Schema last, Schema exported, Schema today) {
    List<TableDef> tables = new ArrayList<>(last.tables);
    List<IndexDef> indexes = new ArrayList<>(last.indexes);
    for (TableDef wanted : today.tables) {
      TableDef table = last.table(wanted.name);
      if (table == null) {
        Release source = exported.has(wanted.name, "") ? null : lastWith(wanted.name, "");
        if (source == null) {
          continue;
        }
        table = requireNonNull(source.schema.table(wanted.name));
        indexes.addAll(source.schema.indexesOn(wanted.name));
      }
      tables.remove(table);
      for (String column : Named.names(wanted.columns)) {
        boolean missing = table.column(column) == null && !exported.hasColumn(table.name, column);
        Release source = missing ? lastWith(table.name, column) : null;
        if (source != null) {
          table = withColumn(table, requireNonNull(source.schema.table(table.name)), column);
          source.schema.indexesOn(table.name).stream()
              .filter(index -> index.mentions(List.of(column)))
              .forEach(indexes::add);
        }
      }
      tables.add(table);
    }
    return new Schema(tables, indexes, last.objects);
  }

  private static TableDef withColumn(TableDef table, TableDef source, String column) {
    List<ColumnDef> columns = new ArrayList<>(table.columns);
    columns.add(requireNonNull(source.column(column)));
    List<Constraint> rules = new ArrayList<>(table.constraints);
    source.constraints.stream().filter(rule -> rule.mentions(List.of(column))).forEach(rules::add);
    return table.with(columns, rules);
  }
}
