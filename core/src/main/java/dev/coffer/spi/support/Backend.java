package dev.coffer.spi.support;

import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.Sql;
import dev.coffer.internal.migration.Fit;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.Meta;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.query.Bindings;
import dev.coffer.internal.query.Catalog;
import dev.coffer.internal.query.RawSql;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Settings;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The working parts of one store, for its generated classes. Thread-safe. */
public final class Backend {
  final Engine engine;
  final Catalog catalog;
  final Sql sql;

  private final Blueprint<?> blueprint;
  private @Nullable Declaration declaration;

  Backend(Blueprint<?> blueprint, Driver driver, Settings settings) {
    this.blueprint = blueprint;
    this.engine = new Engine(driver, settings, this::prepare);
    this.catalog =
        new Catalog(
            engine,
            new Bindings() {
              @Override
              public Map<TableMapping<?, ?>, String> tables() {
                return declaration().tables;
              }

              @Override
              public List<ColumnType<?>> converters() {
                return declaration().converters;
              }
            });
    this.sql = new RawSql(catalog);
  }

  /** Returns the DAO of a table, which has {@code name} in this database. */
  public <T, K> Dao<T, K> dao(Mapping<T, K> mapping, String name) {
    return catalog.dao((TableMapping<T, K>) mapping, name);
  }

  private synchronized Declaration declaration() {
    if (declaration == null) {
      declaration = new Declaration();
      blueprint.declare(declaration);
    }
    return declaration;
  }

  private void prepare(Session session) {
    if (Meta.isCurrent(session, blueprint.version, blueprint.fingerprint)) {
      return;
    }
    Goal goal = declaration().goal(blueprint.version);
    if (engine.settings.access == Driver.Access.CREATE) {
      Migrator.run(session, goal, blueprint.fingerprint);
    } else {
      Fit.check(
          session,
          goal,
          blueprint.migrate
              ? "Open it once without readOnly(), so that it is migrated."
              : "Check that it is the right file, or correct the classes.");
    }
  }
}
