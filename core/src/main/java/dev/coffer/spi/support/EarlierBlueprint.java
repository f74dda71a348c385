package dev.coffer.spi.support;

import dev.coffer.Store;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.session.Session;

/** A database as the build of one of its earlier releases had it, but with today's steps. */
final class EarlierBlueprint<S extends Store> extends Blueprint<S> {
  private final Blueprint<S> today;

  EarlierBlueprint(Blueprint<S> today, Release release) {
    super(release.version, release.fingerprint(), true);
    this.today = today;
  }

  @Override
  protected S newStore(Backend backend) {
    return today.newStore(backend);
  }

  @Override
  protected void declare(Declaration schema) {
    today.declare(schema);
  }

  @Override
  Migrator migrator(Declaration declaration, Session session) {
    Migrator migrator = today.migrator(declaration, session);
    migrator.goal = declaration.history(today.version).from(version).get(0);
    migrator.mappings.clear();
    return migrator;
  }
}
