package dev.coffer.room.internal;

import androidx.sqlite.db.SupportSQLiteOpenHelper;
import dev.coffer.CofferException;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.dao.HostedBuilder;
import dev.coffer.internal.dao.RawSql;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.session.Work;
import dev.coffer.room.internal.upgrade.RoomOpening;
import dev.coffer.room.spi.RoomSchema;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Holds Coffer's engine for one Room database, and the objects that make it behave as Room does:
 * nested transactions, the open helper, the check for the main thread and Android's exceptions.
 * DAOs and raw SQL reach the engine through this class. Thread-safe.
 */
public final class RoomConnections {
  public final Options options;
  public final RoomSchema schema;
  public final Engine engine;
  public final Catalog catalog;
  public final RawSql rawSql;
  public final Transactions transactions = new Transactions(this);
  public final SupportDatabase database = new SupportDatabase(this);
  public final SupportSQLiteOpenHelper openHelper = new DatabaseOpener(this);
  public final ObservedTables tables;

  /**
   * Keeps each {@code LiveData} that is being observed from being garbage collected, since the app
   * need not hold a reference to it.
   */
  public final Set<Object> keptAlive =
      Collections.newSetFromMap(new ConcurrentHashMap<Object, Boolean>());

  private final AppDriver driver;
  private final @Nullable AutoClose autoClose;

  @SuppressWarnings("NullAway") // The parts only keep this object until it is complete.
  public RoomConnections(RoomSchema schema, Options options) {
    this.schema = schema;
    this.options = options;
    for (Class<?> converter : schema.providedConverters()) {
      Options.required(converter, options.converters, "addTypeConverter");
    }
    boolean wal = options.usesWal();
    this.driver = new AppDriver(options, schema.version, wal);
    StoreBuilder<Store> builder = schema.builder(driver);
    // Room deletes a damaged file and starts anew, and Coffer moves it aside. But with the app's
    // own SQLite, a file that looks damaged may only have another key, so it stays.
    if (options.factory == null) {
      builder.moveAsideIfCorrupt();
    }
    Settings settings = ((HostedBuilder) builder).settings();
    settings.allowMainThread = options.allowMainThread;
    settings.wal = wal;
    settings.waitsForever = true;
    settings.oneConnection = options.factory != null;
    settings.keepJournal = options.factory != null;
    settings.mayBeEncrypted = options.factory != null;
    settings.queryExecutor =
        options.queryExecutor == null ? options.transactionExecutor : options.queryExecutor;
    settings.writeExecutor = options.transactionExecutor;
    RoomOpening opening = new RoomOpening(this, (MigrationTestAccess) builder);
    settings.host = opening;
    settings.beforeConnect = opening::copyPrepackaged;
    this.catalog = ((HostedBuilder) builder).build();
    this.engine = catalog.engine;
    this.rawSql = (RawSql) catalog.contents.store().sql();
    this.tables = new ObservedTables(schema);
    this.autoClose =
        options.autoCloseMillis < 0 ? null : new AutoClose(engine, options.autoCloseMillis);
    if (options.multiInstance && options.name != null) {
      OtherInstances.join(this, options.name);
    }
  }

  public Executor executor(boolean forWrites) {
    Executor given = engine.settings.queryExecutor;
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
    boolean exempted = !options.allowMainThread && driver.exemptMainThread();
    try {
      return Unchecked.call(work);
    } catch (CofferException e) {
      throw Failures.asAndroid(e);
    } finally {
      if (exempted) {
        driver.endExemption();
      }
      if (autoClose != null) {
        autoClose.noteUse();
      }
    }
  }

  /**
   * Runs a DAO's query. Set {@code several} if the work runs more than one statement, so that they
   * all see the same state of the database.
   */
  public <R extends @Nullable Object> R read(boolean several, Work<R> work) {
    checkThread();
    return onAnyThread(
        () ->
            rawSql.readsNeedWriter()
                ? engine.onWriter(work)
                : several ? engine.snapshot(work) : engine.read(work));
  }

  /**
   * Runs a DAO's write in the open transaction, or else in a new one. Set {@code atomic} if the
   * work is one statement that succeeds or fails as a whole, and so needs no transaction.
   */
  public <R extends @Nullable Object> R write(boolean atomic, Work<R> work) {
    checkThread();
    Work<R> plain = session -> session.withPlainViolations(work);
    // Before SQLite 3.18, a full-text table overwrites the last rowid as it commits. There even one
    // statement gets a transaction, so that its rowid is read before the commit.
    return onAnyThread(
        () ->
            atomic && !transactions.isOpen()
                ? engine.write(
                    session ->
                        session.isAtLeast(18) ? plain.run(session) : session.atomically(plain))
                : transactions.join(() -> engine.write(plain)));
  }

  public void close() {
    onAnyThread(
        () -> {
          engine.closeUntilUsed();
          return true;
        });
  }
}
