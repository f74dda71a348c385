package dev.coffer.internal.observe;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.Live;
import dev.coffer.Receiver;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A query that can be observed. */
public final class LiveQuery<T extends @Nullable Object> implements Live<T> {
  final Watcher watcher;

  /** Gives the folded names of the tables that {@link #load} reads. */
  final Callable<Set<String>> tables;

  final Callable<T> load;
  final Executor deliveries;
  private final long pollNanos;

  /** {@code sql} names every table that {@code load} reads. It is not run. */
  public LiveQuery(Watcher watcher, String sql, Callable<T> load) {
    this(watcher, () -> watcher.tablesOf(sql), load, watcher.dispatcher.deliveries, 0);
  }

  /** With {@code pollNanos} at 0, the query does not poll. */
  public LiveQuery(
      Watcher watcher,
      Callable<Set<String>> tables,
      Callable<T> load,
      Executor deliveries,
      long pollNanos) {
    this.watcher = watcher;
    this.tables = tables;
    this.load = load;
    this.deliveries = deliveries;
    this.pollNanos = pollNanos;
  }

  @Override
  public Subscription subscribe(Receiver<? super T> observer) {
    return subscribe(
        observer,
        failure -> {
          throw new CofferException(
              "A live query failed, and its subscriber takes no failures.", failure);
        });
  }

  @Override
  public Subscription subscribe(Receiver<? super T> onValue, Receiver<Throwable> onFailure) {
    watcher.engine.checkOpen();
    Observer<T> observer =
        new Observer<>(
            this, requireNonNull(onValue, "observer"), requireNonNull(onFailure, "onFailure"));
    if (pollNanos > 0) {
      Dispatcher.BACKGROUND.execute(new Poll(observer, watcher, pollNanos));
    } else {
      observer.invalidate(false);
    }
    return observer;
  }

  @Override
  public Live<T> inBackground() {
    return new LiveQuery<>(watcher, tables, load, Dispatcher.BACKGROUND, pollNanos);
  }

  @Override
  public Live<T> pollingEvery(long interval, TimeUnit unit) {
    if (interval <= 0) {
      throw new IllegalArgumentException("The interval must be positive, but is " + interval + ".");
    }
    return new LiveQuery<>(watcher, tables, load, deliveries, unit.toNanos(interval));
  }
}
