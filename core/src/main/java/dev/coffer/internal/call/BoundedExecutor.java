package dev.coffer.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Runs tasks on another executor in their order, and only so many at once. With a width of one it
 * is a serial queue.
 */
final class BoundedExecutor implements Executor {
  private final Executor threads;
  private final int width;
  private final ArrayDeque<Runnable> waiting = new ArrayDeque<>();

  /** The threads that are in the middle of a task. */
  private final List<Thread> working = new ArrayList<>();

  /** How many runs of {@link #work} count against the width, started or not. */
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
    } catch (Throwable refused) {
      boolean othersWait;
      synchronized (this) {
        if (!waiting.remove(task)) {
          // Another worker has taken it meanwhile.
          workers--;
          return;
        }
        othersWait = workers == 1 && !waiting.isEmpty();
        workers -= othersWait ? 0 : 1;
        notifyAll();
      }
      // They were accepted in the belief that this worker would come.
      if (othersWait) {
        Dispatcher.BACKGROUND.execute(this::work);
      }
      throw refused;
    }
  }

  private void work() {
    while (runNext(true)) {
      // What one task did to its thread is not for the next.
      Thread.interrupted();
    }
  }

  /**
   * Runs work that may block for long on the calling thread, which is running one of this
   * executor's tasks. Meanwhile the thread does not count against the width. If tasks are waiting
   * and no other worker is left for them, a new one takes its place. This must be the last thing
   * that the task does.
   */
  void runAside(Runnable work) {
    boolean needsSuccessor;
    synchronized (this) {
      needsSuccessor = workers == 1 && !waiting.isEmpty();
      workers -= needsSuccessor ? 0 : 1;
    }
    if (needsSuccessor) {
      Dispatcher.executeSurely(threads, this::work);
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

  /**
   * Waits until no task is left, and returns false if none of them ends within the timeout. Called
   * from a task, it runs the waiting ones itself, since they may be waiting for this thread.
   */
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
