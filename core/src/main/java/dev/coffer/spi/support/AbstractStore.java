package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Call;
import dev.coffer.Dao;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.internal.call.Job;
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
    return backend.engine.transaction(session -> Job.run(work));
  }

  @Override
  public final <R extends @Nullable Object> Call<R> call(Callable<R> work) {
    return new Job<>(backend.catalog.dispatcher(), true, requireNonNull(work, "work"));
  }

  @Override
  public final void close() {
    backend.engine.close();
  }
}
