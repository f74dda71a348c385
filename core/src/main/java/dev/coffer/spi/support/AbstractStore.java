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
import dev.coffer.internal.store.StoreParts;
import java.io.File;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The base of each generated {@code Coffer<Name>}. Its only members are those of {@link Store}, so
 * that no accessor's name can clash.
 */
public abstract class AbstractStore implements Store {
  private final StoreParts parts;

  /** Takes the parts that {@link Blueprint#newStore} is given. */
  protected AbstractStore(Backend backend) {
    this.parts = backend.parts;
  }

  @Override
  public final <T, K> Dao<T, K> dao(Class<T> type) {
    return TableDao.of(parts.catalog.<T, K>table(type));
  }

  @Override
  public final Sql sql() {
    return parts.sql;
  }

  @Override
  public final void transaction(Runnable work) {
    parts.engine.transaction(
        session -> {
          work.run();
          return true;
        });
  }

  @Override
  public final <R extends @Nullable Object> R transactionResult(Callable<R> work) {
    return parts.engine.transaction(session -> Job.run(work));
  }

  @Override
  public final <R extends @Nullable Object> Call<R> call(Callable<R> work) {
    return new Job<>(parts.catalog.dispatcher(), true, requireNonNull(work, "work"));
  }

  @Override
  public final Tables manageTables() {
    return parts.tables;
  }

  @Override
  public final void backupTo(File file) {
    Backups.write(parts.engine, file);
  }

  @Override
  public final void backupTo(File file, byte[] key) {
    Backups.write(parts.engine, parts.engine.driver.forFile(file, requireNonNull(key, "key")));
  }

  @Override
  public final void restoreFrom(File file) {
    parts.restoreFrom(parts.engine.driver.forFile(file));
  }

  @Override
  public final void restoreFrom(File file, byte[] key) {
    parts.restoreFrom(parts.engine.driver.forFile(file, requireNonNull(key, "key")));
  }

  @Override
  public final void reset() {
    Backups.reset(parts.engine, session -> parts.prepareSchema(session, false));
  }

  @Override
  public final void closeIdleConnections() {
    if (parts.engine.mayBlock()) {
      parts.engine.disconnect();
    } else if (parts.engine.isConnected()) {
      Dispatcher.BACKGROUND.execute(parts.engine::disconnect);
    }
  }

  @Override
  public final boolean isClosed() {
    return parts.engine.isClosed();
  }

  @Override
  public final void close() {
    parts.engine.close();
  }
}
