package dev.coffer.spi.support;

import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.store.StoreParts;
import dev.coffer.spi.TableMapping;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The working parts of one store, for its generated classes. Thread-safe. */
public final class Backend {
  final StoreParts parts;
  private final Catalog catalog;

  Backend(StoreParts parts) {
    this.parts = parts;
    this.catalog = parts.catalog;
  }

  /** Returns the DAO of a table, which has {@code name} in this database. */
  public <T, K> Dao<T, K> dao(Mapping<T, K> mapping, String name) {
    return TableDao.of(catalog.table((TableMapping<T, K>) mapping, name));
  }

  /** Returns the store that this works for. */
  public Store store() {
    return parts.store();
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
    return parts.engine.transaction(session -> Unchecked.call(body));
  }
}
