package dev.coffer.internal.migration.check;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Checks that classes can work on a file as it is. */
public final class CompatibilityCheck {
  private CompatibilityCheck() {}

  public static void check(Session session, Release release, String remedy) {
    Schema actual = session.schema();
    List<String> faults = new ArrayList<>();
    for (TableDef table : release.schema.tables) {
      TableDef found = actual.table(table.name);
      if (found == null) {
        faults.add("it has no table " + table.name);
      } else {
        compare(release, table, found, faults);
      }
    }
    for (SchemaObject object : release.schema.objects) {
      if (object.kind != SchemaObject.Kind.TRIGGER && object.namesakeIn(actual.objects) == null) {
        faults.add("it has no " + Names.fold(object.kind.keyword()) + " " + object.name);
      }
    }
    if (!faults.isEmpty()) {
      String more = faults.size() > 3 ? "; and " + (faults.size() - 3) + " more" : "";
      throw new MigrationException(
              "The database does not fit its classes: "
                  + Names.join("; ", faults.subList(0, Math.min(3, faults.size())))
                  + more
                  + ".")
          .withRemedy(remedy);
    }
  }

  private static void compare(
      Release release, TableDef table, TableDef found, List<String> faults) {
    boolean hidden = release.hints.has(Hint.Kind.HIDDEN_KEY, table.name, "");
    for (ColumnDef column : table.columns) {
      if (hidden && table.isRowid(column.name)) {
        continue;
      }
      if (found.column(column.name) == null) {
        faults.add(table.name + " has no column " + column.name);
      } else if (table.isRowid(column.name) && !found.isRowid(column.name)) {
        faults.add(
            table.name
                + "."
                + column.name
                + " is not an INTEGER PRIMARY KEY, so SQLite cannot pick its values");
      }
    }
  }
}
