package dev.coffer.internal.observe;

import dev.coffer.BusyException;
import dev.coffer.Receiver;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
import java.util.List;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * One subscription. It does not query again until its last result has been taken, so there is never
 * a backlog.
 */
final class Observer<T extends @Nullable Object> implements Subscription, TableListener {
  private final LiveQuery<T> query;
  private final Watcher watcher;
  private final Receiver<? super T> onValue;
  private final Receiver<Throwable> onFailure;
  private volatile boolean active = true;
  private volatile boolean knowsTables;

  /** Whether a query or its delivery is enqueued or running. */
  private boolean busy;

  /** Whether a change has come since the last query began, so that another is due. */
  private boolean outdated;

  private @Nullable SharedRun shared;

  /** The stored values of the last result, for a distinct query. */
  private volatile @Nullable List<@Nullable Object> lastValues;

  /** Equal for observers that run the same statements, and null until that is known. */
  volatile @Nullable QueryIdentity identity;

  Observer(LiveQuery<T> query, Receiver<? super T> onValue, Receiver<Throwable> onFailure) {
    this.query = query;
    this.watcher = query.watcher;
    this.onValue = onValue;
    this.onFailure = onFailure;
  }

  boolean isActive() {
    return active && !watcher.isClosed();
  }

  @Override
  public void touched(Set<String> tables, boolean schemaChanged) {
    invalidate(schemaChanged);
  }

  /**
   * Offers rows to share with equal queries, for the commit of which this is about to hear. A busy
   * observer declines: it queries again only later, and its present query may already show a newer
   * state than those rows.
   */
  synchronized void share(SharedRun run) {
    shared = busy ? null : run;
  }

  void invalidate(boolean schemaChanged) {
    if (schemaChanged) {
      knowsTables = false;
    }
    synchronized (this) {
      outdated = true;
      if (busy) {
        // The shared run may have begun before this change.
        shared = null;
        return;
      }
      busy = true;
    }
    startLoad();
  }

  private void startLoad() {
    try {
      watcher.dispatcher.reads.execute(this::load);
    } catch (RejectedExecutionException e) {
      fail(e);
    }
  }

  private void load() {
    if (watcher.engine.inTransaction() && watcher.engine.isPrepared()) {
      // An executor that runs its work at once would have the query see what may be rolled back.
      watcher.afterTransaction(this::startLoad);
      return;
    }
    SharedRun run;
    synchronized (this) {
      outdated = false;
      run = shared;
      shared = null;
    }
    Runnable delivery = isActive() ? read(run) : null;
    if (delivery != null && watcher.dispatcher.readsMayDeliverFor(query.deliveries)) {
      // Waking another thread would take longer than a small query.
      watcher.dispatcher.runAside(delivery);
    } else if (delivery != null) {
      try {
        query.deliveries.execute(delivery);
      } catch (Throwable failure) {
        fail(failure);
      }
    }
  }

  /** Runs the query. Returns the delivery of its result, or null if there is nothing to deliver. */
  private @Nullable Runnable read(@Nullable SharedRun run) {
    try {
      if (!knowsTables) {
        knowsTables = true;
        watcher.watch(this, query.marks());
        // Another thread may have closed this meanwhile.
        if (!active) {
          watcher.forget(this);
        }
      }
      // Listening in on the statements takes time, so it is done only where it tells something.
      TappedLoad load =
          query.sql != null && (run != null || query.distinct || identity == null)
              ? new TappedLoad(run, query.distinct)
              : null;
      T value = load == null ? query.load.call() : load.run(query.load);
      if (load == null || isNews(load)) {
        return () -> deliver(value);
      }
      becomeIdle();
    } catch (BusyException writerInUse) {
      // Without a log, a read waits for the writer. The result is late, not lost.
      synchronized (this) {
        busy = false;
      }
      Dispatcher.BACKGROUND.execute(() -> invalidate(true));
    } catch (Throwable failure) {
      fail(failure);
    }
    return null;
  }

  /** Takes note of a finished load, and returns whether its result is to be delivered. */
  private boolean isNews(TappedLoad load) {
    identity = load.firstQuery;
    boolean same = load.values != null && load.values.equals(lastValues);
    lastValues = load.values;
    return !same;
  }

  private void deliver(T value) {
    try {
      if (isActive()) {
        onValue.accept(value);
      }
    } finally {
      becomeIdle();
    }
  }

  private void becomeIdle() {
    boolean again;
    synchronized (this) {
      busy = false;
      again = outdated;
    }
    if (again) {
      invalidate(false);
    }
  }

  void fail(Throwable failure) {
    Dispatcher.executeSurely(
        query.deliveries,
        () -> {
          if (isActive()) {
            close();
            onFailure.accept(failure);
          }
        });
  }

  @Override
  public void close() {
    active = false;
    watcher.forget(this);
  }
}
