package dev.coffer.internal.call;

import dev.coffer.BusyException;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.engine.WriteLock;
import dev.coffer.spi.Driver;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The executors of one store. */
public final class Dispatcher {
  /**
   * Its threads are no daemons, so that the JVM waits for an enqueued write. They end almost as
   * soon as they are idle.
   */
  public static final Executor BACKGROUND =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          100,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<Runnable>(),
          task -> {
            Thread thread = new Thread(task, "coffer");
            thread.setDaemon(false);
            return thread;
          });

  private static final int READS_AT_ONCE = 4;

  public final Executor reads;

  private final BoundedExecutor boundedReads;
  private final boolean readsOnOwnThreads;

  /** For observers, each of which keeps its own deliveries in order. */
  public final Executor deliveries;

  final Executor callbacks;
  private final BoundedExecutor writes;
  private final long timeoutMillis;

  public Dispatcher(Settings settings, Driver driver) {
    Executor threads = settings.queryExecutor == null ? BACKGROUND : settings.queryExecutor;
    Executor chosen =
        settings.callbackExecutor == null ? driver.mainThread() : settings.callbackExecutor;
    this.boundedReads = new BoundedExecutor(threads, READS_AT_ONCE);
    this.reads = boundedReads;
    this.readsOnOwnThreads = threads == BACKGROUND;
    this.writes =
        new BoundedExecutor(settings.writeExecutor == null ? threads : settings.writeExecutor, 1);
    this.deliveries = chosen == null ? BACKGROUND : chosen;
    this.callbacks = chosen == null ? new BoundedExecutor(BACKGROUND, 1) : chosen;
    this.timeoutMillis = settings.timeoutMillis;
  }

  public Executor executorFor(boolean write) {
    return write ? writes : reads;
  }

  /**
   * Returns whether a task of {@link #reads} may run work for {@code target} itself. It may if both
   * use {@link #BACKGROUND}, since the app has then asked for no particular thread.
   */
  public boolean readsMayDeliverFor(Executor target) {
    return target == BACKGROUND && readsOnOwnThreads;
  }

  /**
   * Runs work that may block for long, such as an observer's code, without holding up other reads.
   * Only a task of {@link #reads} may call this, as the last thing that it does.
   */
  public void runAside(Runnable work) {
    boundedReads.runAside(work);
  }

  /**
   * Runs a task on an executor of the app's, or on Coffer's own threads if that refuses it. The
   * caller may be a write that has committed, and must not fail now.
   */
  public static void executeSurely(Executor executor, Runnable task) {
    try {
      executor.execute(task);
    } catch (RejectedExecutionException shutDownOrFull) {
      BACKGROUND.execute(task);
    }
  }

  /** Waits for the writes that are enqueued. */
  public void finishWrites() {
    try {
      if (!writes.finish(timeoutMillis)) {
        throw new BusyException(
            "Waited "
                + timeoutMillis
                + " ms for an enqueued call to finish. The store is still open.");
      }
    } catch (InterruptedException e) {
      throw WriteLock.interrupted(e);
    }
  }
}
