package dev.coffer;

import java.io.File;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * The options of a store, from {@code Coffer<Name>.builder(driver)}. Not thread-safe.
 *
 * <pre>{@code
 * Notebook notebook = CofferNotebook.builder(JdbcDriver.file(file))
 *     .busyTimeout(5, TimeUnit.SECONDS)
 *     .open();
 * notebook.close();
 * }</pre>
 */
public interface StoreBuilder<S extends Store> {
  /** Lets blocking calls, and opening, run on Android's main thread. */
  StoreBuilder<S> allowMainThreadQueries();

  /** Opens an existing file without ever writing to it. Its schema is checked, not migrated. */
  StoreBuilder<S> readOnly();

  /** Uses a rollback journal instead of the write-ahead log. Readers then wait for the writer. */
  StoreBuilder<S> withoutWal();

  /**
   * Sets how long any wait for another thread or process may last before it ends in a {@link
   * BusyException}. The default is 10 seconds. A wait for a migration has no limit.
   */
  StoreBuilder<S> busyTimeout(long timeout, TimeUnit unit);

  /** Sends one line for each statement, with its SQL and its time, on the thread that ran it. */
  StoreBuilder<S> logger(Receiver<String> logger);

  /** Adds the bound values to the logger's lines. They are left out by default, being user data. */
  StoreBuilder<S> logValues();

  /** Replaces the system clock behind {@code @CreatedAt} and {@code @UpdatedAt}. */
  StoreBuilder<S> clock(TimeSource clock);

  /**
   * Sets where enqueued calls and live queries do their work. By default they use threads that end
   * when they are idle.
   */
  StoreBuilder<S> queryExecutor(Executor executor);

  /**
   * Sets where callbacks and observers run. The default is the main thread on Android, and else a
   * background thread.
   */
  StoreBuilder<S> callbackExecutor(Executor executor);

  /** Replaces the generated code that builds a class's objects from rows. */
  <T> StoreBuilder<S> readWith(Class<T> type, RowMapper<T> reader);

  /** Replaces the generated code that turns a class's objects into rows. */
  <T> StoreBuilder<S> writeWith(Class<T> type, RowBinder<T> writer);

  /** Adds a listener for creation, migration and opening. */
  StoreBuilder<S> listener(StoreListener<? super S> listener);

  /**
   * Adds a hook that runs on each connection as it opens, readers too, before any migration or
   * query. It may run on any thread, and must not use the store.
   *
   * <p>Coffer also opens copies of the database, as for a backup. Those get the functions and
   * collations, and none of the statements.
   */
  StoreBuilder<S> onConnect(Receiver<NewConnection> hook);

  /**
   * Throws a {@link MigrationException} for a file of a later version, instead of downgrading it.
   */
  StoreBuilder<S> refuseDowngrade();

  /**
   * Has a migration move the rows that do not fit the new schema to side tables and go on, instead
   * of refusing the file. Of duplicates, the oldest row stays. The children of a row go with it.
   * {@link StoreListener#onSetAside} hears of each side table.
   */
  StoreBuilder<S> setAsideUnfitRows();

  /**
   * If the database's file is missing, starts from a copy of a prepackaged one, which is then
   * migrated. The stream is opened only then, and is closed.
   */
  StoreBuilder<S> createFrom(Callable<InputStream> source);

  /** Like {@link #createFrom(Callable)}, from a file. */
  StoreBuilder<S> createFrom(File file);

  /**
   * Like {@link #createFrom(Callable)}, for a prepackaged database that was made for {@code
   * version} and does not say so in its {@code user_version}. The steps up to that version do not
   * run on it.
   */
  StoreBuilder<S> createFrom(Callable<InputStream> source, int version);

  /** Like {@link #createFrom(Callable, int)}, from a file. */
  StoreBuilder<S> createFrom(File file, int version);

  /**
   * Lets a commit return before it is on the disk, which makes small writes much faster. A power
   * loss or a crash of the system may then undo the latest commits. It never damages the file, and
   * a crash of the app alone undoes nothing.
   */
  StoreBuilder<S> withoutCommitSync();

  /**
   * Has each commit wait for the disk. That is the default: this undoes {@link #withoutCommitSync}.
   */
  StoreBuilder<S> syncEveryCommit();

  /**
   * If opening finds the file damaged, renames it to {@code <name>.corrupt-<n>} and starts afresh,
   * instead of throwing. It has no effect where the store could not create the file: when
   * read-only, without migration, or on a database that other code opens. A file that may only lack
   * its key is never moved.
   */
  StoreBuilder<S> moveAsideIfCorrupt();

  /**
   * Opens the database, and creates or migrates it as needed. On Android's main thread that work is
   * put off until the first use, which then reports any failure.
   */
  S open();
}
