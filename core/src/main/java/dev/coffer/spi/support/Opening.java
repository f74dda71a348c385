package dev.coffer.spi.support;

import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.migration.Fit;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.Meta;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.Plan;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.List;

/**
 * What a store does to its file before any other work: it checks, creates or migrates, and tells
 * the listeners.
 */
final class Opening<S extends Store> {
  private final Blueprint<S> blueprint;
  private final List<StoreListener<? super S>> listeners;
  private final boolean refuseDowngrade;

  Opening(
      Blueprint<S> blueprint, List<StoreListener<? super S>> listeners, boolean refuseDowngrade) {
    this.blueprint = blueprint;
    this.listeners = new ArrayList<>(listeners);
    this.refuseDowngrade = refuseDowngrade;
  }

  void run(Session session, Backend backend, S store) {
    if (!Meta.isCurrent(session, blueprint.version, blueprint.fingerprint)) {
      Goal goal = backend.declaration().goal(blueprint.version);
      if (backend.engine.settings.access == Driver.Access.CREATE) {
        migrate(session, goal, store);
      } else {
        Fit.check(
            session,
            goal,
            blueprint.migrate
                ? "Open it once without readOnly(), so that it is migrated."
                : "Check that it is the right file, or correct the classes.");
      }
    }
    for (StoreListener<? super S> listener : listeners) {
      listener.onOpen(store);
    }
  }

  private void migrate(Session session, Goal goal, S store) {
    Migrator migrator = new Migrator(session, goal);
    migrator.refuseDowngrade = refuseDowngrade;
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
}
