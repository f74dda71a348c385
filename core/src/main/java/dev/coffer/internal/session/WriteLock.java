package dev.coffer.internal.session;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Lets one thread at a time use the writing connection, in the order in which they ask. */
final class WriteLock extends ReentrantLock {
  private static final long serialVersionUID = 1L;

  private final long timeoutMillis;

  WriteLock(long timeoutMillis) {
    super(true);
    this.timeoutMillis = timeoutMillis;
  }

  void acquire() {
    // An interrupted thread may still work, as long as it need not wait.
    if ((isHeldByCurrentThread() || !hasQueuedThreads()) && tryLock()) {
      return;
    }
    try {
      if (tryLock(timeoutMillis, TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
    Thread owner = getOwner();
    throw new BusyException(
        "Waited "
            + timeoutMillis
            + " ms for "
            + (owner == null ? "other threads" : "the thread \"" + owner.getName() + "\"")
            + " to finish writing. A transaction belongs to its thread, so it must not wait for another thread's write. Otherwise shorten it, or raise busyTimeout.");
  }

  static CofferException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new CofferException(
        "Interrupted while waiting for the database. Nothing was changed.", cause);
  }
}
