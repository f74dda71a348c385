package dev.coffer.spi.support;

import dev.coffer.Store;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.store.Opening;
import dev.coffer.internal.store.StoreDesign;

/** A database with {@code migrate = false}. It reaches no migrator, so a shrinker removes that. */
public abstract class FixedBlueprint<S extends Store> extends Blueprint<S> {
  /** Takes what {@link Blueprint} takes. */
  protected FixedBlueprint(int version, String fingerprint) {
    super(version, fingerprint, false);
  }

  @Override
  final StoreDesign<S> design() {
    return new Design() {
      @Override
      public void migrateFile(Opening<S> opening, Session session, boolean restored) {
        throw new AssertionError();
      }

      @Override
      public boolean migrateTable(Migrator migrator, String tableFingerprint) {
        throw new AssertionError();
      }
    };
  }
}
