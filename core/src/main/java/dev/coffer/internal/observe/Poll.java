package dev.coffer.internal.observe;

import dev.coffer.BusyException;
import dev.coffer.internal.call.Dispatcher;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Looks for the commits of other connections on behalf of one observer. */
final class Poll implements Runnable {
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "coffer-poll");
            thread.setDaemon(true);
            return thread;
          });

  static {
    TIMER.setKeepAliveTime(1, TimeUnit.SECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private final Observer<?> observer;
  private final Watcher watcher;
  private final long nanos;
  private @Nullable String seen;

  Poll(Observer<?> observer, Watcher watcher, long nanos) {
    this.observer = observer;
    this.watcher = watcher;
    this.nanos = nanos;
  }

  /** Its first run starts the first query, so that no commit can fall between the two. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A failure goes to the observer.
  public void run() {
    if (!observer.isActive()) {
      return;
    }
    if (seen == null && watcher.engine.isWriterTaken() && watcher.engine.isPrepared()) {
      // The first result need not wait for the writer. The query runs again after the look below.
      observer.invalidate(false);
    }
    try {
      // Ask the writer, because its data_version changes only for the commits of others. The number
      // means nothing across connections, so the version also names the session. SQLite before 3.9
      // is not asked, and there each look counts as a change.
      String version =
          watcher.engine.onWriter(
              session ->
                  session.isAtLeast(9)
                      ? System.identityHashCode(session) + " " + session.pragma("data_version")
                      : "");
      if (version.isEmpty() || !version.equals(seen)) {
        observer.invalidate(false);
      }
      seen = version;
    } catch (BusyException writerInUse) {
      observer.invalidate(false);
    } catch (RuntimeException e) {
      observer.fail(e);
    }
    TIMER.schedule(() -> Dispatcher.BACKGROUND.execute(this), nanos, TimeUnit.NANOSECONDS);
  }
}
