package dev.coffer;

import java.io.Closeable;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * An open database. Extend it with an interface marked {@code @Database}, and open that through the
 * generated {@code Coffer<Name>} class.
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

  /**
   * Finishes the enqueued writes, ends the subscriptions, and waits for work under way, then closes
   * the database. A second call does nothing.
   */
  @Override
  void close();
}
