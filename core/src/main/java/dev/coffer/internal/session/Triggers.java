package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs work with the app's triggers on a table dropped, so that they do not fire when Coffer itself
 * moves rows. They are made again afterwards.
 */
public final class Triggers {
  private Triggers() {}

  /** Must run in a transaction. Coffer's own triggers stay, and keep the full-text index right. */
  public static void runWithout(Session session, String table, Runnable work) {
    List<SchemaObject> triggers = new ArrayList<>();
    for (SchemaObject trigger : session.schema().partOf(table).objects(SchemaObject.Kind.TRIGGER)) {
      if (!Names.isReserved(trigger.name) && triggers.add(trigger)) {
        session.execute("DROP TRIGGER " + quote(trigger.name));
      }
    }
    work.run();
    for (SchemaObject trigger : triggers) {
      session.execute(trigger.sql());
    }
  }
}
