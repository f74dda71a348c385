package dev.coffer;

import java.io.Closeable;
import java.io.File;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * An open database. Extend it with an interface marked {@code @Database}, and open that through the
 * generated {@code Coffer<Name>} class.
 *
 * <pre>{@code
 * try (Notebook notebook = CofferNotebook.open(JdbcDriver.file(file))) {
 *   notebook.transaction(() -> notebook.authors().insert(new Author(0, "Ada")));
 * }
 * }</pre>
 *
 * <p>A store is safe to share between threads. There is one writer at a time, and readers do not
 * wait for it. Every method that reaches the database blocks, and is refused on Android's main
 * thread unless {@link StoreBuilder#allowMainThreadQueries} was set.
 */
public interface Store extends Closeable {
  /**
   * Returns the DAO of a table or view of this database.
   *
   * @throws IllegalArgumentException if {@code @Database} does not list the class
   */
  <T, K> Dao<T, K> dao(Class<T> type);

  /** Returns raw SQL access. It joins the calling thread's transaction, as DAOs do. */
  Sql sql();

  /**
   * Runs {@code work} in a transaction, which commits if it returns and rolls back if it throws.
   * The transaction belongs to the calling thread. It nests: an inner one that fails undoes only
   * itself.
   */
  void transaction(Runnable work);

  /**
   * Like {@link #transaction}, and returns what {@code work} returns. A checked exception becomes
   * the cause of a {@link CofferException}.
   */
  <R extends @Nullable Object> R transactionResult(Callable<R> work);

  /**
   * Makes a call of any code. It is no transaction by itself. Enqueued, it takes its turn among the
   * writes.
   */
  <R extends @Nullable Object> Call<R> call(Callable<R> work);

  /** Returns the means to create, drop, copy and register tables. */
  Tables manageTables();

  /**
   * Writes the database, as of one moment, to a single file, while other threads go on writing. An
   * earlier file of that name stays until the new one is whole and checked. It has the store's
   * permissions, and its key if it has one.
   *
   * @throws CorruptException if the database is damaged
   */
  void backupTo(File file);

  /**
   * Like {@link #backupTo(File)}, with another key.
   *
   * @throws UnsupportedOperationException if the store's driver cannot encrypt
   */
  void backupTo(File file, byte[] key);

  /**
   * Replaces the database by the content of a file, migrates that, and tells observers, all in one
   * transaction. The file is not changed. It is a plain one, or has the store's key.
   *
   * @throws CorruptException if the file is no whole database
   * @throws MigrationException if it is another program's, or cannot be migrated
   * @throws IllegalStateException if the database is shared with other code
   */
  void restoreFrom(File file);

  /**
   * Like {@link #restoreFrom(File)}, for a file with another key. The store keeps its own.
   *
   * @throws WrongKeyException if the key does not open the file
   * @throws UnsupportedOperationException if the store's driver cannot encrypt
   */
  void restoreFrom(File file, byte[] key);

  /**
   * Deletes everything in the database, kept and foreign tables too, and creates it anew, or from
   * the source of {@code createFrom}.
   *
   * @throws IllegalStateException if the database is shared with other code
   */
  void reset();

  /**
   * Gives up the connections that are not in use. The store stays open, and connects again when it
   * is used.
   */
  void closeIdleConnections();

  /** Returns whether {@link #close} has been called. */
  boolean isClosed();

  /**
   * Finishes the enqueued writes, ends the subscriptions, and waits for work under way, then closes
   * the database. A second call does nothing.
   */
  @Override
  void close();
}
