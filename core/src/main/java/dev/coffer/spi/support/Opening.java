package dev.coffer.spi.support;

import dev.coffer.MigrationException;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.migration.Fit;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.Meta;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.Plan;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Settings;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.List;

/**
 * What a store does to its file before any other work: it checks, creates or migrates, and tells
 * the listeners.
 */
final class Opening<S extends Store> {
  private final Backend backend;
  private final Blueprint<S> blueprint;
  private final S store;
  private final List<StoreListener<? super S>> listeners;
  private final Settings settings;
  private final String scope;

  Opening(
      Backend backend, Blueprint<S> blueprint, S store, List<StoreListener<? super S>> listeners) {
    this.backend = backend;
    this.blueprint = blueprint;
    this.store = store;
    this.listeners = new ArrayList<>(listeners);
    this.settings = backend.engine.settings;
    // The user_version of a shared database is its owner's.
    this.scope = backend.engine.driver.isShared() ? "shared" : "";
  }

  void prepare(Session session) {
    bringUp(session, false);
    for (StoreListener<? super S> listener : listeners) {
      listener.onOpen(store);
    }
  }

  /** With {@code restored} set, a file that has none of the tables is taken for a wrong one. */
  void bringUp(Session session, boolean restored) {
    if (blueprint.fingerprint.isEmpty()
        || Meta.isCurrent(session, scope, blueprint.version, blueprint.fingerprint)) {
      return;
    }
    Goal goal = backend.declaration().goal(blueprint.version);
    goal.scope = scope;
    if (settings.access != Driver.Access.CREATE) {
      Fit.check(
          session,
          goal,
          blueprint.migrate
              ? "Open it once without readOnly(), so that it is migrated."
              : "Check that it is the right file, or correct the classes.");
      return;
    }
    Migrator migrator = new Migrator(session, goal);
    if (restored && migrator.plan().isUnrelated()) {
      throw unrelated();
    }
    migrator.refuseDowngrade = settings.refuseDowngrade;
    migrator.onCreate =
        () -> {
          for (StoreListener<? super S> listener : listeners) {
            listener.onCreate(store);
          }
        };
    migrator.progress =
        (table, done, total) -> {
          for (StoreListener<? super S> listener : listeners) {
            listener.onProgress(table, done, total);
          }
        };
    Plan plan = migrator.run(blueprint.fingerprint);
    if (plan == null || plan.isCreation()) {
      return;
    }
    for (StoreListener<? super S> listener : listeners) {
      if (plan.fromVersion() > goal.version) {
        listener.onDowngrade(store, plan.fromVersion(), goal.version);
      } else {
        listener.onUpgrade(store, plan.fromVersion(), goal.version);
      }
    }
  }

  static MigrationException unrelated() {
    return new MigrationException(
        "The file has none of this database's tables. Check that it is the right one. The database is unchanged.");
  }
}
