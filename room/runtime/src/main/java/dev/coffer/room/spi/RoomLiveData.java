package dev.coffer.room.spi;

import androidx.arch.core.executor.ArchTaskExecutor;
import androidx.lifecycle.LiveData;
import dev.coffer.internal.observe.TableListener;
import dev.coffer.internal.observe.Watcher;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The result of a query as {@code LiveData}. It is computed while it is observed, and again only
 * after a change to its tables.
 */
public final class RoomLiveData<T> extends LiveData<T> {
  private final RoomOperation<T> operation;
  private final Executor executor;
  private final Runnable invalidate = this::invalidate;
  private final AtomicBoolean outdated = new AtomicBoolean(true);
  private final AtomicBoolean computing = new AtomicBoolean();
  private volatile boolean active;

  /** Whether the table listener is registered. Only the thread that is computing uses this. */
  private boolean watching;

  private RoomLiveData(RoomOperation<T> operation) {
    this.operation = operation;
    // This default is the one that an app's tests replace with InstantTaskExecutorRule.
    this.executor =
        operation.connections.options.queryExecutor == null
            ? ArchTaskExecutor.getIOThreadExecutor()
            : operation.executor();
  }

  /** Returns a {@code LiveData} that runs a query and delivers its result. */
  public static <T> LiveData<T> of(RoomOperation<T> operation) {
    return new RoomLiveData<>(operation);
  }

  @Override
  protected void onActive() {
    active = true;
    // The app need not hold a reference to this object while it observes it.
    operation.connections.keepAlive(this);
    executor.execute(this::refresh);
  }

  @Override
  protected void onInactive() {
    active = false;
    operation.connections.letGo(this);
  }

  private void invalidate() {
    if (outdated.compareAndSet(false, true) && active) {
      executor.execute(this::refresh);
    }
  }

  private void refresh() {
    while (active && outdated.get() && computing.compareAndSet(false, true)) {
      try {
        if (!watching) {
          watching = true;
          watch(
              operation.connections.catalog.watcher(),
              operation.tables(),
              new WeakReference<>(invalidate));
        }
        if (outdated.compareAndSet(true, false)) {
          postValue(operation.execute());
        }
      } finally {
        computing.set(false);
      }
    }
  }

  private static void watch(Watcher watcher, Set<String> tables, WeakReference<Runnable> weak) {
    watcher.watch(
        new TableListener() {
          @Override
          public void touched(Set<String> touched, boolean schemaChanged) {
            Runnable alive = weak.get();
            if (alive == null) {
              watcher.forget(this);
            } else {
              alive.run();
            }
          }
        },
        tables);
  }
}
