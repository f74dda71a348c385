package dev.coffer.internal.observe;

import dev.coffer.BusyException;
import dev.coffer.Receiver;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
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
  private boolean busy;
  private boolean outdated;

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

  void invalidate(boolean schemaChanged) {
    if (schemaChanged) {
      knowsTables = false;
    }
    synchronized (this) {
      outdated = true;
      if (busy) {
        return;
      }
      busy = true;
    }
    try {
      watcher.dispatcher.reads.execute(this::load);
    } catch (RejectedExecutionException e) {
      fail(e);
    }
  }

  private void load() {
    synchronized (this) {
      outdated = false;
    }
    if (!isActive()) {
      return;
    }
    try {
      if (!knowsTables) {
        knowsTables = true;
        watcher.watch(this, query.tables.call());
        // Another thread may have closed this meanwhile.
        if (!active) {
          watcher.forget(this);
        }
      }
      T value = query.load.call();
      query.deliveries.execute(() -> deliver(value));
    } catch (BusyException writerInUse) {
      // Without a log, a read waits for the writer. The result is late, not lost.
      synchronized (this) {
        busy = false;
      }
      Dispatcher.BACKGROUND.execute(() -> invalidate(true));
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  private void deliver(T value) {
    try {
      if (isActive()) {
        onValue.accept(value);
      }
    } finally {
      boolean again;
      synchronized (this) {
        busy = false;
        again = outdated;
      }
      if (again) {
        invalidate(false);
      }
    }
  }

  void fail(Throwable failure) {
    query.deliveries.execute(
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
