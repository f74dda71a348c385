package dev.coffer.cli;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Describes what a migration did with the tables, indexes and other objects that the file has and
 * the wanted schema does not mention.
 */
final class Leftovers {
  private Leftovers() {}

  static List<String> describe(Schema before, Schema after, Schema wanted) {
    List<String> lines = new ArrayList<>();
    for (TableDef table : after.withoutReserved().tables) {
      if (wanted.table(table.name) == null) {
        lines.add("The table " + table.name + " is not in the schema, and stays.");
        TableDef old = before.table(table.name);
        if (old != null) {
          describeKeys(old, table, lines);
        }
      }
    }
    for (IndexDef index : after.withoutReserved().indexes) {
      TableDef table = wanted.table(index.table);
      if (table != null
          && !index.isAmong(wanted.indexes)
          && table.constraints.stream().noneMatch(index::enforces)) {
        lines.add("The index " + index.name + " is not in the schema, and stays.");
      } else if (table == null && !Named.isAmong(before.indexes, index.name)) {
        lines.add(
            "An index of "
                + index.table
                + " gets the name "
                + index.name
                + ", because the schema has another of its former name.");
      }
    }
    for (SchemaObject object : after.objects) {
      if (!Named.isAmong(wanted.objects, object.name) && !Names.isReserved(object.name)) {
        lines.add(
            "The "
                + Names.fold(object.kind.keyword())
                + " "
                + object.name
                + " is not in the schema, and stays.");
      }
    }
    return lines;
  }

  private static void describeKeys(TableDef old, TableDef table, List<String> lines) {
    for (Constraint key : old.foreignKeys()) {
      Constraint now = key.counterpart(table.constraints);
      String place = Names.place(table.name, key.columns());
      if (now == null) {
        lines.add(
            place
                + " loses its foreign key, because the schema has no such key of "
                + key.parent().table
                + ", and every write to either table would fail.");
      } else if (!now.parent().onDelete.equals(key.parent().onDelete)) {
        lines.add(
            place
                + " gets ON DELETE "
                + now.parent().onDelete
                + ", because an earlier schema made the table, and its rows must not block a delete.");
      }
    }
  }
}
