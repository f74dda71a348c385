package dev.coffer.internal.observe;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.Live;
import dev.coffer.Receiver;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.session.Session;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A query that can be observed. */
public final class LiveQuery<T extends @Nullable Object> implements Live<T> {
  final Watcher watcher;

  private final Callable<Set<String>> tables;

  final Callable<T> load;

  /** Null if the query's statements are not known, so that it can share no run. */
  @Nullable String sql;

  Executor deliveries;
  boolean distinct;
  private long pollNanos;
  private Map.@Nullable Entry<String, Long> requiredInteger;

  /** {@code sql} names every table that {@code load} reads. It is not run. */
  public LiveQuery(Watcher watcher, String sql, Callable<T> load) {
    this(watcher, () -> watcher.tablesOf(sql), load, watcher.dispatcher.deliveries, 0);
    this.sql = sql;
  }

  /**
   * {@code tables} gives the folded names of those that {@code load} reads. With {@code pollNanos}
   * at 0, the query does not poll.
   */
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

  private LiveQuery<T> copy() {
    LiveQuery<T> copy = new LiveQuery<>(watcher, tables, load, deliveries, pollNanos);
    copy.sql = sql;
    copy.distinct = distinct;
    copy.requiredInteger = requiredInteger;
    return copy;
  }

  /**
   * Returns a copy which knows that its query reads one table, and only the rows with this integer
   * in this column. If it is made distinct, changes to other rows do not run it again. Null means
   * that any row may matter.
   */
  public Live<T> onlyRowsWith(Map.@Nullable Entry<String, Long> columnAndNumber) {
    LiveQuery<T> copy = copy();
    copy.requiredInteger = columnAndNumber;
    return copy;
  }

  /** Returns the names of the {@link ChangeMarks} after which this must run again. */
  Set<String> marks() throws Exception {
    Set<String> names = tables.call();
    if (!distinct || requiredInteger == null || names.size() != 1) {
      return names;
    }
    return Collections.singleton(
        ChangeMarks.narrowest(
            watcher.engine.read(Session::schema),
            names.iterator().next(),
            requiredInteger.getKey(),
            requiredInteger.getValue()));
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
  public Live<T> distinct() {
    LiveQuery<T> copy = copy();
    copy.distinct = true;
    return copy;
  }

  @Override
  public Live<T> inBackground() {
    LiveQuery<T> copy = copy();
    copy.deliveries = Dispatcher.BACKGROUND;
    return copy;
  }

  @Override
  public Live<T> pollingEvery(long interval, TimeUnit unit) {
    if (interval <= 0) {
      throw new IllegalArgumentException("The interval must be positive, but is " + interval + ".");
    }
    LiveQuery<T> copy = copy();
    copy.pollNanos = unit.toNanos(interval);
    return copy;
  }
}
