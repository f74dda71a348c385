package dev.coffer.internal.store;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.session.Session;
import java.util.List;

/** A database as its generated class describes it. Immutable. */
public abstract class StoreDesign<S extends Store> {
  final int version;

  /** A digest of the schema. If it is empty, opening leaves the file's schema alone. */
  final String fingerprint;

  final boolean migrate;

  protected StoreDesign(int version, String fingerprint, boolean migrate) {
    this.version = version;
    this.fingerprint = fingerprint;
    this.migrate = migrate;
  }

  public abstract S newStore(StoreParts parts);

  public abstract void declare(DeclaredSchema schema);

  /** Returns the tables to register when a program asks for a class that is not declared. */
  public abstract List<Mapping<?, ?>> mappingsFor(Class<?> type);

  Migrator migrator(DeclaredSchema declared, Session session) {
    return declared.migrator(session, version);
  }

  // Each way to a migration passes through one of the next two methods. A database without
  // migration overrides both, and a shrinker then removes the migrator.
  public void migrateFile(Opening<S> opening, Session session, boolean restored) {
    opening.migrateAndTell(session, restored);
  }

  /** Migrates a table that no {@code @Database} lists, and returns whether a migration ran. */
  public boolean migrateTable(Migrator migrator, String tableFingerprint) {
    return migrator.run(tableFingerprint) != null;
  }
}
