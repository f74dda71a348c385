package dev.coffer.spi.support;

import dev.coffer.Store;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.session.Session;

/** A database with {@code migrate = false}. It reaches no migrator, so a shrinker removes that. */
public abstract class FixedBlueprint<S extends Store> extends Blueprint<S> {
  /** Takes what {@link Blueprint} takes. */
  protected FixedBlueprint(int version, String fingerprint) {
    super(version, fingerprint, false);
  }

  @Override
  final void migrate(Opening<S> opening, Session session, boolean restored) {
    throw new AssertionError();
  }

  @Override
  final boolean migrate(Migrator ofTable, String fingerprint) {
    throw new AssertionError();
  }
}
