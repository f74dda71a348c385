package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.util.Collections;
import java.util.List;

/** A database as its generated class describes it. Immutable. */
public abstract class Blueprint<S extends Store> {
  final int version;
  final String fingerprint;
  final boolean migrate;

  /** With an empty fingerprint, opening leaves the schema alone. */
  protected Blueprint(int version, String fingerprint, boolean migrate) {
    this.version = version;
    this.fingerprint = fingerprint;
    this.migrate = migrate;
  }

  /** Makes the store. */
  protected abstract S newStore(Backend backend);

  /** Tells the tables and the schema. It is not called to open a file that has the fingerprint. */
  protected abstract void declare(Declaration schema);

  /**
   * Returns the mappings to register when a program asks for a class that is not declared: its own,
   * and those that it refers to.
   */
  protected List<Mapping<?, ?>> mappingsFor(Class<?> type) {
    return Collections.emptyList();
  }

  Migrator migrator(Declaration declaration, Session session) {
    return declaration.migrator(session, version);
  }

  // Each way to a migration passes through one of these two, so that FixedBlueprint can cut it off.
  void migrate(Opening<S> opening, Session session, boolean restored) {
    opening.migrateAndTell(session, restored);
  }

  boolean migrate(Migrator ofTable, String tableFingerprint) {
    return ofTable.run(tableFingerprint) != null;
  }

  /** Returns a new builder. */
  public final StoreBuilder<S> builder(Driver driver) {
    return new Builder<>(this, requireNonNull(driver, "driver"));
  }
}
