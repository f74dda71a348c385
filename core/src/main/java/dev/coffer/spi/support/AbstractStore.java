package dev.coffer.spi.support;

import dev.coffer.CofferException;
import dev.coffer.Dao;
import dev.coffer.Sql;
import dev.coffer.Store;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The base of each generated {@code Coffer<Name>}. Its only members are those of {@link Store}, so
 * that no accessor's name can clash.
 */
public abstract class AbstractStore implements Store {
  private final Backend backend;

  protected AbstractStore(Backend backend) {
    this.backend = backend;
  }

  @Override
  public final <T, K> Dao<T, K> dao(Class<T> type) {
    return backend.catalog.dao(type);
  }

  @Override
  public final Sql sql() {
    return backend.sql;
  }

  @Override
  public final void transaction(Runnable work) {
    backend.engine.transaction(
        session -> {
          work.run();
          return true;
        });
  }

  @Override
  public final <R extends @Nullable Object> R transactionResult(Callable<R> work) {
    return backend.engine.transaction(
        session -> {
          try {
            return work.call();
          } catch (RuntimeException e) {
            throw e;
          } catch (Exception e) {
            if (e instanceof InterruptedException) {
              Thread.currentThread().interrupt();
            }
            throw new CofferException(
                "The transaction was rolled back, because its work threw "
                    + e.getClass().getName()
                    + ".",
                e);
          }
        });
  }

  @Override
  public final void close() {
    backend.engine.close();
  }
}
