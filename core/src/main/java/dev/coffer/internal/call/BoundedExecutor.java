package dev.coffer.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * Runs tasks on another executor in their order, and only so many at once. With a width of one it
 * is a serial queue.
 */
final class BoundedExecutor implements Executor {
  private final Executor threads;
  private final int width;
  private final ArrayDeque<Runnable> waiting = new ArrayDeque<>();
  private final List<Thread> working = new ArrayList<>();
  private int workers;
  private long finished;

  BoundedExecutor(Executor threads, int width) {
    this.threads = threads;
    this.width = width;
  }

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      if (workers >= width) {
        return;
      }
      workers++;
    }
    try {
      threads.execute(this::work);
    } catch (RejectedExecutionException e) {
      synchronized (this) {
        workers--;
        waiting.remove(task);
      }
      throw e;
    }
  }

  private void work() {
    while (runNext(true)) {
      // What one task did to its thread is not for the next.
      Thread.interrupted();
    }
  }

  /**
   * Runs work that may block for long on the calling thread, which is one of this lane's workers,
   * without taking up its place in the lane. It must be the last thing that the worker's task does.
   */
  void runAside(Runnable work) {
    boolean wasTheLast;
    synchronized (this) {
      wasTheLast = workers == 1 && !waiting.isEmpty();
      workers -= wasTheLast ? 0 : 1;
    }
    if (wasTheLast) {
      threads.execute(this::work);
    }
    try {
      work.run();
    } finally {
      synchronized (this) {
        workers++;
      }
    }
  }

  private boolean runNext(boolean isWorker) {
    Thread thread = Thread.currentThread();
    Runnable task;
    synchronized (this) {
      // After runAside there may be a worker too many.
      task = isWorker && workers > width ? null : waiting.poll();
      if (task == null) {
        workers -= isWorker ? 1 : 0;
        return false;
      }
      working.add(thread);
    }
    try {
      task.run();
    } catch (Throwable failure) {
      requireNonNull(thread.getUncaughtExceptionHandler()).uncaughtException(thread, failure);
    }
    synchronized (this) {
      working.remove(thread);
      finished++;
      notifyAll();
    }
    return true;
  }

  /** Waits until no task is left. Returns false if one of them outlasts the timeout. */
  boolean finish(long timeoutMillis) throws InterruptedException {
    boolean fromTask;
    synchronized (this) {
      fromTask = working.contains(Thread.currentThread());
    }
    if (!fromTask) {
      return awaitIdle(TimeUnit.MILLISECONDS.toNanos(timeoutMillis));
    }
    for (boolean more = true; more; ) {
      more = runNext(false);
    }
    return true;
  }

  private synchronized boolean awaitIdle(long timeout) throws InterruptedException {
    long seen = finished;
    long since = System.nanoTime();
    while (!waiting.isEmpty() || !working.isEmpty()) {
      if (finished != seen) {
        seen = finished;
        since = System.nanoTime();
      }
      long left = timeout - (System.nanoTime() - since);
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }
}
