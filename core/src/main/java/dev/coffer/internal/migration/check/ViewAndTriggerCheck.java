package dev.coffer.internal.migration.check;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.StatementException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes sure that a migration breaks none of the program's own views and triggers. SQLite would
 * tell only when they are used.
 */
public final class ViewAndTriggerCheck {
  private ViewAndTriggerCheck() {}

  /** Returns SQLite's complaint about each view, and each table's triggers, that do not work. */
  public static Map<String, String> faults(Session session, Schema schema) {
    Map<String, String> faults = new LinkedHashMap<>();
    for (SchemaObject object : schema.objects) {
      TableDef table =
          object.kind == SchemaObject.Kind.TRIGGER ? schema.table(object.triggerTable()) : null;
      try {
        if (object.kind == SchemaObject.Kind.VIEW) {
          session.list("SELECT 1 FROM " + quote(object.name) + " LIMIT 0");
          session.list(
              "SELECT 1 FROM ("
                  + Expressions.withStrictNames(
                      object.body.replaceFirst("(?is)^(\\(.*?\\))?\\s*AS", ""))
                  + ") LIMIT 0");
        } else if (object.contentTable() != null) {
          session.list("SELECT * FROM " + quote(object.name) + " LIMIT 1");
        } else if (table != null) {
          prepareTriggers(session, table);
        }
      } catch (StatementException e) {
        faults.put(object.name, e.reason());
      }
    }
    return faults;
  }

  private static void prepareTriggers(Session session, TableDef table) {
    String name = quote(table.name);
    List<String> assignments = new ArrayList<>();
    for (String column : Names.quoteEach(table.writableColumns())) {
      assignments.add(column + " = " + column);
    }
    String any = quote(table.writableColumns().get(0));
    session.execute("INSERT INTO " + name + " (" + any + ") SELECT NULL WHERE 0");
    session.execute("UPDATE " + name + " SET " + Names.join(", ", assignments) + " WHERE 0");
    session.execute("DELETE FROM " + name + " WHERE 0");
  }

  public static void refuseNew(Session session, Schema schema, Set<String> known) {
    for (Map.Entry<String, String> fault : faults(session, schema).entrySet()) {
      if (!known.contains(fault.getKey())) {
        throw new MigrationException(
            "The migration would break " + fault.getKey() + ": " + fault.getValue() + ".",
            "Drop or replace it in a @Migration step.",
            MigrationException.Kind.OTHER,
            fault.getKey(),
            Collections.emptyList(),
            0,
            null);
      }
    }
  }
}
