package dev.coffer.internal.store;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.session.Session;
import java.util.List;

/** A database as the build of one of its earlier releases had it, but with today's steps. */
final class EarlierDesign<S extends Store> extends StoreDesign<S> {
  private final StoreDesign<S> today;

  EarlierDesign(StoreDesign<S> today, Release release) {
    super(release.version, release.fingerprint(), true);
    this.today = today;
  }

  @Override
  public S newStore(StoreParts parts) {
    return today.newStore(parts);
  }

  @Override
  public void declare(DeclaredSchema schema) {
    today.declare(schema);
  }

  @Override
  Migrator migrator(DeclaredSchema declaration, Session session) {
    Migrator migrator = today.migrator(declaration, session);
    migrator.goal = declaration.history(today.version).from(version).get(0);
    migrator.mappings.clear();
    return migrator;
  }

  @Override
  public List<Mapping<?, ?>> mappingsFor(Class<?> type) {
    return today.mappingsFor(type);
  }
}
