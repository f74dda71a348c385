package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.query.Bindings;
import dev.coffer.internal.query.Catalog;
import dev.coffer.internal.query.RawSql;
import dev.coffer.internal.query.TableDao;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The working parts of one store, for its generated classes. Thread-safe. */
public final class Backend {
  final Engine engine;
  final Catalog catalog;
  final Sql sql;
  final StoreTables tables;

  final Blueprint<?> blueprint;
  private @Nullable Declaration declaration;
  @Nullable Store store;
  @Nullable Opening<?> opening;

  Backend(Blueprint<?> blueprint, Engine engine) {
    this.blueprint = blueprint;
    this.engine = engine;
    this.catalog =
        new Catalog(
            engine,
            new Bindings() {
              @Override
              public Store store() {
                return requireNonNull(store);
              }

              @Override
              public void addUnlisted(Class<?> type) {
                List<Mapping<?, ?>> mappings = blueprint.mappingsFor(type);
                if (mappings.isEmpty()) {
                  throw new IllegalArgumentException(
                      type.getName()
                          + " is not in this database. Add it to the tables of @Database.");
                }
                for (Mapping<?, ?> mapping : mappings) {
                  Backend.this.tables().register(mapping);
                }
              }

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
    this.tables = new StoreTables(this);
  }

  /** Returns the DAO of a table, which has {@code name} in this database. */
  public <T, K> Dao<T, K> dao(Mapping<T, K> mapping, String name) {
    return catalog.dao((TableMapping<T, K>) mapping, name);
  }

  /** Returns the store that this works for. */
  public Store store() {
    return requireNonNull(store);
  }

  /** Starts a call of a statement that only reads. */
  public SqlCall read() {
    return new SqlCall(catalog, false);
  }

  /** Starts a call of an INSERT, UPDATE or DELETE. */
  public SqlCall write() {
    return new SqlCall(catalog, true);
  }

  /** Starts a call that writes entities through one of this store's DAOs. */
  public <T> EntityCall<T> entities(Dao<T, ?> dao, Iterable<? extends T> entities) {
    return new EntityCall<>(catalog, (TableDao<T, ?>) dao, entities);
  }

  /**
   * Runs a {@code @Transaction} method. What it throws passes through, checked or not, since the
   * method declares it.
   */
  public <R extends @Nullable Object> R transaction(Callable<R> body) {
    return engine.transaction(session -> Unchecked.call(body));
  }

  int version() {
    return blueprint.version;
  }

  private StoreTables tables() {
    return tables;
  }

  /** Brings content that has replaced the whole database to the schema. */
  void bringUp(Session session, boolean restored) {
    requireNonNull(opening).bringUp(session, restored);
    tables.bringUpAll(session, restored && blueprint.fingerprint.isEmpty());
  }

  synchronized Declaration declaration() {
    if (declaration == null) {
      declaration = new Declaration(sql);
      blueprint.declare(declaration);
    }
    return declaration;
  }
}
