package dev.coffer.room;

import static java.util.Objects.requireNonNull;

import android.app.ActivityManager;
import android.content.Context;
import android.database.Cursor;
import android.os.CancellationSignal;
import androidx.sqlite.db.SimpleSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import androidx.sqlite.db.SupportSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.files.Seed;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.room.internal.DatabaseOpener;
import dev.coffer.room.internal.GeneratedClass;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.room.internal.upgrade.AppMigration;
import dev.coffer.room.internal.upgrade.Fallback;
import dev.coffer.room.internal.upgrade.OpeningOptions;
import dev.coffer.room.internal.upgrade.OpeningOptions.Callbacks;
import dev.coffer.room.spi.RoomBackend;
import dev.coffer.room.spi.RoomSchema;
import dev.coffer.spi.support.Boxes;
import java.io.File;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The base of an app's {@code @Database} class. It opens its file at the first use. Thread-safe.
 */
public abstract class RoomDatabase {
  /**
   * The most arguments that one statement can bind on every version of SQLite. A list that a DAO
   * method passes to {@code IN} may be longer.
   */
  public static final int MAX_BIND_PARAMETER_CNT = SqlText.BIND_LIMIT;

  /** The same database that {@link #getOpenHelper} opens. It is null before {@link #init}. */
  protected volatile @Nullable SupportSQLiteDatabase mDatabase;

  private @Nullable RoomBackend backend;
  private @Nullable SupportSQLiteOpenHelper openHelper;
  private @Nullable InvalidationTracker tracker;

  /** For the generated subclass. An app uses {@link Room}. */
  public RoomDatabase() {}

  /** The generated subclass describes the database here. */
  protected abstract RoomSchema cofferSchema();

  /** For the generated subclass, which makes its DAOs with this. */
  protected final RoomBackend cofferBackend() {
    return requireNonNull(backend, "Build a database with Room.databaseBuilder before you use it.");
  }

  final RoomConnections connections() {
    return cofferBackend().connections;
  }

  /**
   * Sets the database up with the builder's options. The builder calls this before it returns the
   * database, and an override must call {@code super.init}.
   */
  public void init(DatabaseConfiguration configuration) {
    RoomBackend made =
        new RoomBackend(cofferSchema(), configuration.options, configuration.opening, this);
    backend = made;
    openHelper = new DatabaseOpener(made.connections, made.support);
    tracker = new InvalidationTracker(made.connections);
    mDatabase = made.support;
  }

  /**
   * Is never called. It exists so that a class which overrides it, as Room once required, still
   * compiles.
   */
  protected @Nullable SupportSQLiteOpenHelper createOpenHelper(DatabaseConfiguration config) {
    return null;
  }

  /** See {@link #createOpenHelper}. */
  protected @Nullable InvalidationTracker createInvalidationTracker() {
    return null;
  }

  /**
   * Deletes the rows of every entity, and shrinks the file. Keys that were generated are not used
   * again.
   */
  public abstract void clearAllTables();

  /** Returns the helper that gives the database for raw SQL. Any thread may use it. */
  public SupportSQLiteOpenHelper getOpenHelper() {
    connections();
    return requireNonNull(openHelper);
  }

  /** Returns the tracker that tells observers which tables have changed. */
  public InvalidationTracker getInvalidationTracker() {
    connections();
    return requireNonNull(tracker);
  }

  /** Returns where queries run in the background. */
  public Executor getQueryExecutor() {
    return connections().executor(false);
  }

  /** Returns where writes run in the background, one at a time. */
  public Executor getTransactionExecutor() {
    return connections().executor(true);
  }

  /**
   * Returns the instance that the builder was given for a {@code @ProvidedTypeConverter} class, or
   * null.
   */
  public <T> @Nullable T getTypeConverter(Class<T> type) {
    return Options.instanceOf(type, connections().options.converters);
  }

  /** Returns whether the file is open now. */
  public boolean isOpen() {
    return connections().engine.isConnected();
  }

  /** Waits for the work under way, and closes the file. A later call opens it again. */
  public void close() {
    connections().close();
  }

  /** Throws on the main thread, unless the builder has allowed that. */
  public void assertNotMainThread() {
    connections().checkThread();
  }

  /** Runs a query. {@code args} may be null if the query has no arguments. */
  public Cursor query(String sql, @Nullable Object @Nullable [] args) {
    return query(new SimpleSQLiteQuery(sql, args));
  }

  /** Runs a query. */
  public Cursor query(SupportSQLiteQuery query) {
    return query(query, null);
  }

  /** Runs a query, which the signal can stop between two rows. */
  public Cursor query(SupportSQLiteQuery query, @Nullable CancellationSignal signal) {
    assertNotMainThread();
    return cofferBackend().support.query(query, signal);
  }

  /** Returns a statement that can be run many times. */
  public SupportSQLiteStatement compileStatement(String sql) {
    assertNotMainThread();
    return cofferBackend().support.compileStatement(sql);
  }

  /**
   * Begins a transaction on this thread. Transactions nest, and if an inner one is not marked
   * successful, the outermost is rolled back when it ends.
   */
  public void beginTransaction() {
    assertNotMainThread();
    connections().transactions.begin(null);
  }

  /** Lets {@link #endTransaction} commit. */
  public void setTransactionSuccessful() {
    connections().transactions.markSuccessful();
  }

  /** Ends the innermost transaction. */
  public void endTransaction() {
    connections().transactions.end();
  }

  /** Returns whether this thread is in a transaction. */
  public boolean inTransaction() {
    return connections().engine.inTransaction();
  }

  /** Runs work in a transaction, which is rolled back if the work throws. */
  public void runInTransaction(Runnable body) {
    runInTransaction(Executors.callable(body));
  }

  /**
   * Like {@link #runInTransaction(Runnable)}, with a result. A checked exception passes through as
   * it is.
   */
  public <V extends @Nullable Object> V runInTransaction(Callable<V> body) {
    beginTransaction();
    try {
      V result = Unchecked.call(body);
      setTransactionSuccessful();
      return result;
    } finally {
      endTransaction();
    }
  }

  /** How SQLite keeps a commit safe. */
  public enum JournalMode {
    /** The write-ahead log, except on a device with little memory. */
    AUTOMATIC,
    /** A rollback journal, with which a read waits for a write. */
    TRUNCATE,
    /** The write-ahead log. */
    WRITE_AHEAD_LOGGING
  }

  /** Is called when the database is created, opened or destructively migrated. */
  public abstract static class Callback {
    /** Runs once the tables of a new file exist, in the same transaction. */
    public void onCreate(SupportSQLiteDatabase db) {}

    /** Runs each time that the file is opened, before any other work. */
    public void onOpen(SupportSQLiteDatabase db) {}

    /** Runs once a destructive migration has dropped the tables. */
    public void onDestructiveMigration(SupportSQLiteDatabase db) {}
  }

  /** Hears that a prepackaged database has been copied. */
  public abstract static class PrepackagedDatabaseCallback {
    /** Runs on the copy, before it is checked or migrated. */
    public void onOpenPrepackagedDatabase(SupportSQLiteDatabase db) {}
  }

  /** Hears of each statement. */
  public interface QueryCallback {
    /** Gets the statement and its bound values. */
    void onQuery(String sql, List<@Nullable Object> args);
  }

  /** Collects the options of a database. Not thread-safe. */
  public static class Builder<T extends RoomDatabase> {
    private final Class<T> type;
    private final Context context;
    private final @Nullable String name;
    private final List<Migration> migrations = new ArrayList<>();
    private final List<Callbacks> callbacks = new ArrayList<>();
    private final List<Object> specs = new ArrayList<>();
    private final List<Object> converters = new ArrayList<>();
    private boolean allowMainThread;
    private boolean multiInstance;
    private JournalMode journalMode = JournalMode.AUTOMATIC;
    private @Nullable Executor queryExecutor;
    private @Nullable Executor transactionExecutor;
    private Options.@Nullable StatementListener statementListener;
    private SupportSQLiteOpenHelper.@Nullable Factory factory;
    private long autoCloseMillis = -1;
    private boolean wipesAlways;
    private boolean wipesOnDowngrade;
    private final Set<Integer> wipesFrom = new HashSet<>();
    private boolean dropsAllTables;
    private Seed.@Nullable Source prepackaged;
    private @Nullable PrepackagedDatabaseCallback prepackagedCallback;

    Builder(Context context, Class<T> type, @Nullable String name) {
      this.type = type;
      this.context = requireNonNull(context, "context");
      this.name = name;
    }

    /** Adds the app's own migrations. Where they leave a gap, Coffer migrates by itself. */
    public Builder<T> addMigrations(Migration... migrations) {
      Collections.addAll(this.migrations, migrations);
      return this;
    }

    /** Gives the instance of a {@code @ProvidedAutoMigrationSpec} class. */
    public Builder<T> addAutoMigrationSpec(Object spec) {
      specs.add(requireNonNull(spec, "spec"));
      return this;
    }

    /** Gives the instance of a {@code @ProvidedTypeConverter} class. */
    public Builder<T> addTypeConverter(Object converter) {
      converters.add(requireNonNull(converter, "converter"));
      return this;
    }

    /** Adds a callback. */
    public Builder<T> addCallback(Callback callback) {
      requireNonNull(callback, "callback");
      callbacks.add(
          new Callbacks(callback::onCreate, callback::onOpen, callback::onDestructiveMigration));
      return this;
    }

    /** Lets the main thread call the database. */
    public Builder<T> allowMainThreadQueries() {
      allowMainThread = true;
      return this;
    }

    /** Sets the journal mode. */
    public Builder<T> setJournalMode(JournalMode mode) {
      journalMode = requireNonNull(mode, "mode");
      return this;
    }

    /** Sets where queries run in the background, and writes too unless they have their own. */
    public Builder<T> setQueryExecutor(Executor executor) {
      queryExecutor = executor;
      return this;
    }

    /** Sets where writes run in the background, and queries too unless they have their own. */
    public Builder<T> setTransactionExecutor(Executor executor) {
      transactionExecutor = executor;
      return this;
    }

    /** Tells a callback of each statement, on an executor. */
    public Builder<T> setQueryCallback(QueryCallback callback, Executor executor) {
      statementListener = (sql, args) -> executor.execute(() -> callback.onQuery(sql, args));
      return this;
    }

    /** Opens the file through another SQLite, such as SQLCipher. Reads then wait for writes. */
    public Builder<T> openHelperFactory(SupportSQLiteOpenHelper.@Nullable Factory factory) {
      this.factory = factory;
      return this;
    }

    /**
     * Lets the instances that have this file open, in any process of the app, hear of each other's
     * commits. Each must ask for it.
     */
    public Builder<T> enableMultiInstanceInvalidation() {
      multiInstance = true;
      return this;
    }

    /** Closes the connections whenever they have been idle for this long. */
    public Builder<T> setAutoCloseTimeout(long timeout, TimeUnit unit) {
      if (timeout < 0) {
        throw new IllegalArgumentException(
            "The timeout must not be negative, but is " + timeout + ".");
      }
      autoCloseMillis = unit.toMillis(timeout);
      return this;
    }

    /**
     * Deletes the entities' rows where the app's migrations leave a gap. Without this, Coffer
     * migrates by itself and keeps them.
     */
    public Builder<T> fallbackToDestructiveMigration() {
      return fallbackToDestructiveMigration(dropsAllTables);
    }

    /**
     * Like {@link #fallbackToDestructiveMigration()}, and can also drop the tables that no entity
     * maps.
     */
    public Builder<T> fallbackToDestructiveMigration(boolean dropAllTables) {
      fallbackToDestructiveMigrationOnDowngrade(dropAllTables);
      wipesAlways = true;
      return this;
    }

    /** Like {@link #fallbackToDestructiveMigration()}, for downgrades alone. */
    public Builder<T> fallbackToDestructiveMigrationOnDowngrade() {
      return fallbackToDestructiveMigrationOnDowngrade(dropsAllTables);
    }

    /** Like {@link #fallbackToDestructiveMigration(boolean)}, for downgrades alone. */
    public Builder<T> fallbackToDestructiveMigrationOnDowngrade(boolean dropAllTables) {
      wipesAlways = false;
      wipesOnDowngrade = true;
      dropsAllTables = dropAllTables;
      return this;
    }

    /** Like {@link #fallbackToDestructiveMigration()}, for files of these versions alone. */
    public Builder<T> fallbackToDestructiveMigrationFrom(int... startVersions) {
      return fallbackToDestructiveMigrationFrom(dropsAllTables, startVersions);
    }

    /** Like {@link #fallbackToDestructiveMigration(boolean)}, for files of these versions alone. */
    public Builder<T> fallbackToDestructiveMigrationFrom(
        boolean dropAllTables, int... startVersions) {
      wipesFrom.addAll(Boxes.of(startVersions));
      dropsAllTables = dropAllTables;
      return this;
    }

    /** Starts a missing file as a copy of an asset. */
    public Builder<T> createFromAsset(String path) {
      return createFromAsset(path, null);
    }

    /** Like {@link #createFromAsset(String)}, with a callback. */
    public Builder<T> createFromAsset(String path, @Nullable PrepackagedDatabaseCallback callback) {
      return createFromInputStream(() -> context.getAssets().open(path), callback);
    }

    /** Starts a missing file as a copy of another. */
    public Builder<T> createFromFile(File file) {
      return createFromFile(file, null);
    }

    /** Like {@link #createFromFile(File)}, with a callback. */
    public Builder<T> createFromFile(File file, @Nullable PrepackagedDatabaseCallback callback) {
      return startFrom(Seed.from(file), callback);
    }

    /** Starts a missing file with the bytes of a stream, which is then closed. */
    public Builder<T> createFromInputStream(Callable<InputStream> source) {
      return createFromInputStream(source, null);
    }

    /** Like {@link #createFromInputStream(Callable)}, with a callback. */
    public Builder<T> createFromInputStream(
        Callable<InputStream> source, @Nullable PrepackagedDatabaseCallback callback) {
      return startFrom(Seed.from(source), callback);
    }

    private Builder<T> startFrom(
        Seed.Source source, @Nullable PrepackagedDatabaseCallback callback) {
      prepackaged = source;
      prepackagedCallback = callback;
      return this;
    }

    /** Makes the database. This touches no disk. */
    public T build() {
      if (name == null && (prepackaged != null || autoCloseMillis >= 0)) {
        throw new IllegalArgumentException(
            "A database in memory can neither start from a copy nor close by itself. Use Room.databaseBuilder.");
      }
      DatabaseConfiguration configuration = new DatabaseConfiguration(options(), openingOptions());
      T database = GeneratedClass.newInstance(type);
      database.init(configuration);
      return database;
    }

    private boolean usesWal() {
      if (journalMode != JournalMode.AUTOMATIC) {
        return journalMode == JournalMode.WRITE_AHEAD_LOGGING;
      }
      Object system = context.getSystemService(Context.ACTIVITY_SERVICE);
      return system instanceof ActivityManager && !((ActivityManager) system).isLowRamDevice();
    }

    private Options options() {
      return new Options(
          context,
          name,
          converters,
          usesWal(),
          allowMainThread,
          queryExecutor,
          transactionExecutor,
          statementListener,
          factory,
          multiInstance,
          autoCloseMillis);
    }

    private OpeningOptions openingOptions() {
      List<AppMigration> written = new ArrayList<>();
      for (Migration each : migrations) {
        written.add(AppMigration.written(each.startVersion, each.endVersion, each::migrate));
      }
      return new OpeningOptions(
          written,
          specs,
          new Fallback(wipesAlways, wipesOnDowngrade, wipesFrom, dropsAllTables),
          callbacks,
          prepackaged,
          prepackagedCallback == null ? null : prepackagedCallback::onOpenPrepackagedDatabase);
    }
  }
}
