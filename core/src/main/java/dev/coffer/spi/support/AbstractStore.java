package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Call;
import dev.coffer.Dao;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.Tables;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.call.Job;
import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.files.Backups;
import java.io.File;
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
    return TableDao.of(backend.catalog.<T, K>table(type));
  }

  @Override
  public final Sql sql() {
    return backend.sql();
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
  public final Tables manageTables() {
    return backend.managedTables();
  }

  @Override
  public final void backupTo(File file) {
    Backups.write(backend.engine, file);
  }

  @Override
  public final void backupTo(File file, byte[] key) {
    Backups.write(backend.engine, backend.engine.driver.forFile(file, requireNonNull(key, "key")));
  }

  @Override
  public final void restoreFrom(File file) {
    backend.restoreFrom(backend.engine.driver.forFile(file));
  }

  @Override
  public final void restoreFrom(File file, byte[] key) {
    backend.restoreFrom(backend.engine.driver.forFile(file, requireNonNull(key, "key")));
  }

  @Override
  public final void reset() {
    backend.reset();
  }

  @Override
  public final void closeIdleConnections() {
    if (backend.engine.mayBlock()) {
      backend.engine.disconnect();
    } else if (backend.engine.isConnected()) {
      Dispatcher.BACKGROUND.execute(backend.engine::disconnect);
    }
  }

  @Override
  public final boolean isClosed() {
    return backend.engine.isClosed();
  }

  @Override
  public final void close() {
    backend.engine.close();
  }
}
