package dev.coffer;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A query whose result is delivered again after each commit that touches a table it reads.
 * Immutable and safe to share. Not for programs to implement.
 *
 * <pre>{@code
 * Subscription shown = db.notes().all().observe().subscribe(System.out::println);
 * db.notes().insert(new Note());
 * shown.close();
 * }</pre>
 *
 * <p>Results arrive one at a time on the store's callback executor, which on Android is the main
 * thread. A slow observer skips to the latest.
 */
public interface Live<T extends @Nullable Object> {
  /**
   * Delivers the current result, then each new one. A failure ends the subscription, and is thrown
   * on the callback executor.
   */
  Subscription subscribe(Receiver<? super T> observer);

  /** Like {@link #subscribe(Receiver)}, and hands a failure to {@code onFailure}. */
  Subscription subscribe(Receiver<? super T> observer, Receiver<Throwable> onFailure);

  /**
   * Returns the same query, delivering only a result that differs from the one before. It compares
   * the stored values that were read, those of relations loaded by {@code with} too, so entities
   * need no {@code equals}.
   */
  Live<T> distinct();

  /** Returns the same query, delivering on a background thread. */
  Live<T> inBackground();

  /**
   * Returns the same query, which also looks for the commits of other processes and stores at this
   * interval. It cannot tell which tables those touched. Before SQLite 3.9 it cannot tell whether
   * there were any, and delivers at each look.
   */
  Live<T> pollingEvery(long interval, TimeUnit unit);
}
