package dev.coffer.room.internal;

import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.internal.dao.HostedBuilder;
import dev.coffer.internal.dao.RawSql;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Host;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.session.Work;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Holds Coffer's engine for one Room database, and makes it behave as Room does: with nested
 * transactions, the check for the main thread and Android's exceptions. DAOs and raw SQL reach the
 * engine through this class. Thread-safe.
 */
public final class RoomConnections {
  public final Options options;
  public final Engine engine;
  public final Catalog catalog;
  public final RawSql rawSql;
  public final Transactions transactions;
  public final ObservedTables tables;

  private final AppDriver driver;
  private final EngineCalls calls;
  private final Set<Object> keptAlive =
      Collections.newSetFromMap(new ConcurrentHashMap<Object, Boolean>());

  /**
   * Builds the store, whose builder must have this driver. The engine calls {@code host} at its
   * first use, and not before.
   */
  public RoomConnections(
      Options options, AppSchema schema, AppDriver driver, StoreBuilder<Store> builder, Host host) {

    this.options = options;
    this.driver = driver;
    // Room deletes a damaged file and starts anew, and Coffer moves it aside. But with the app's
    // own SQLite, a file that looks damaged may only have another key, so it stays.
    if (options.factory == null) {
      builder.moveAsideIfCorrupt();
    }
    if (options.allowMainThread) {
      builder.allowMainThreadQueries();
    }
    if (!options.wal) {
      builder.withoutWal();
    }
    if (options.queryExecutor != null) {
      builder.queryExecutor(options.queryExecutor);
    }
    this.catalog =
        ((HostedBuilder) builder)
            .buildFor(host, options.factory != null, options.transactionExecutor);
    this.engine = catalog.engine;
    this.rawSql = (RawSql) catalog.contents.store().sql();
    this.tables = new ObservedTables(schema);
    this.calls = new EngineCalls(engine, driver, options);
    this.transactions = new Transactions(engine, calls);
    if (options.multiInstance && options.name != null) {
      OtherInstances.join(options.context, options.name, catalog.watcher(), tables.all());
    }
  }

  /** Keeps an object from being garbage collected, until {@link #letGo} or as long as this one. */
  public void keepAlive(Object object) {
    keptAlive.add(object);
  }

  public void letGo(Object object) {
    keptAlive.remove(object);
  }

  public Executor executor(boolean forWrites) {
    Executor given = options.queryExecutor;
    return forWrites || given == null ? catalog.dispatcher().executorFor(forWrites) : given;
  }

  public boolean isMainThread() {
    return driver.platform.isMainThread();
  }

  public void checkThread() {
    if (!options.allowMainThread && isMainThread()) {
      throw new IllegalStateException(
          "Cannot access database on the main thread. Use another thread, or set allowMainThreadQueries() on the builder.");
    }
  }

  /**
   * Runs work on the engine without the check for the main thread, and turns its failure into
   * Android's.
   */
  public <R extends @Nullable Object> R onAnyThread(Callable<R> work) {
    return calls.run(work);
  }

  /**
   * Runs a DAO's query. Set {@code several} if the work runs more than one statement, so that they
   * all see the same state of the database.
   */
  public <R extends @Nullable Object> R read(boolean several, Work<R> work) {
    checkThread();
    return onAnyThread(
        () -> {
          if (rawSql.readsNeedWriter()) {
            return engine.onWriter(work);
          }
          return several ? engine.snapshot(work) : engine.read(work);
        });
  }

  /**
   * Runs a DAO's write in the open transaction, or else in a new one. Set {@code atomic} if the
   * work is one statement that succeeds or fails as a whole, and so needs no transaction.
   */
  public <R extends @Nullable Object> R write(boolean atomic, Work<R> work) {
    checkThread();
    Work<R> plain = session -> session.withPlainViolations(work);
    return onAnyThread(
        () -> {
          if (!atomic || transactions.isOpen()) {
            return transactions.join(() -> engine.write(plain));
          }
          // Before SQLite 3.18, a full-text table overwrites the last rowid as it commits. There
          // even one statement gets a transaction, so that its rowid is read before the commit.
          return engine.write(
              session -> session.isAtLeast(18) ? plain.run(session) : session.atomically(plain));
        });
  }

  public void close() {
    onAnyThread(
        () -> {
          engine.closeUntilUsed();
          return true;
        });
  }
}
