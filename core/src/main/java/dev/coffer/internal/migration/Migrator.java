package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.session.Session;

/** Creates a fresh database. */
public final class Migrator {
  private Migrator() {}

  public static void run(Session session, Goal goal, String fingerprint) {
    session.atomically(
        inner -> {
          if (Meta.isCurrent(session, goal.version, fingerprint)) {
            return false;
          }
          if (!session.schema().tables.isEmpty()) {
            throw new MigrationException("The file has another schema. The database is unchanged.");
          }
          for (String statement : goal.schema.statements()) {
            session.execute(statement);
          }
          Meta.write(session, goal.version, fingerprint, goal.version, goal.schema);
          return true;
        });
  }
}
