package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.internal.query.Detached;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import java.util.Map;

/**
 * Makes sure that the classes can read each column whose type has changed. SQLite converts 3 to '3'
 * exactly, but that is no enum's name.
 */
final class ReadCheck {
  private ReadCheck() {}

  static void refuseUnreadable(Session session, Schema before, Schema after, Goal goal) {
    for (Map.Entry<String, Mapping<?, ?>> mapping : goal.mappings.entrySet()) {
      TableDef old = before.table(mapping.getKey());
      TableDef table = after.table(mapping.getKey());
      if (old == null || table == null) {
        continue;
      }
      for (Property<?, ?> property : mapping.getValue().properties()) {
        ColumnDef column = old.column(property.name());
        if (column != null
            && !column
                .affinity()
                .storesLike(requireNonNull(table.column(column.name)).affinity())) {
          check(session, table, property);
        }
      }
    }
  }

  private static void check(Session session, TableDef table, Property<?, ?> property) {
    long count = 0;
    String first = "";
    try (Rows rows =
        session.query(
            "SELECT o."
                + quote(property.name())
                + ", "
                + Offenders.keyOf(table, "o")
                + " FROM "
                + quote(table.name)
                + " AS o")) {
      while (rows.next()) {
        Object stored = rows.get(0);
        if (stored != null && !Detached.canRead(property, stored) && count++ == 0) {
          first = String.valueOf(rows.get(1));
        }
      }
    }
    if (count > 0) {
      throw Offenders.refusal(
          count,
          first,
          "change the type of " + table.name + "." + property.name(),
          "a value that its field could not read",
          "Convert them in a @Migration step.");
    }
  }
}
