package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Lets one thread at a time use the writing connection, in the order in which they ask. */
public final class WriteLock extends ReentrantLock {
  private static final long serialVersionUID = 1L;

  private final long timeoutMillis;
  private final boolean waitsForever;

  /** Grows as a migration starts and as it ends, so it is odd while one runs. */
  private final AtomicInteger migrationEdges = new AtomicInteger();

  WriteLock(Settings settings) {
    super(true);
    this.timeoutMillis = settings.timeoutMillis;
    // A host's callers know neither timeouts nor interrupts.
    this.waitsForever = settings.host != null;
  }

  void acquire() {
    if (waitsForever) {
      lock();
      return;
    }

    // An interrupted thread may still work, as long as it need not wait.
    if ((isHeldByCurrentThread() || !hasQueuedThreads()) && tryLock()) {
      return;
    }
    try {
      // The timeout counts only from the end of a migration. Meanwhile, a timeout of 0 must not
      // spin.
      for (int edges = -1; edges != migrationEdges.get() || edges % 2 != 0; ) {
        edges = migrationEdges.get();
        if (tryLock(
            edges % 2 == 0 ? timeoutMillis : Math.max(timeoutMillis, 100), TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
    Thread owner = getOwner();
    throw new BusyException(
        String.format(
            "Waited %s ms for %s to finish writing. A transaction belongs to its thread, so it must not wait for another thread's write. Otherwise shorten it, or raise busyTimeout.",
            timeoutMillis,
            (owner == null ? "other threads" : "the thread \"" + owner.getName() + "\"")));
  }

  void asMigration(Runnable work) {
    if (migrationEdges.get() % 2 != 0) {
      work.run();
      return;
    }
    migrationEdges.incrementAndGet();
    try {
      work.run();
    } finally {
      migrationEdges.incrementAndGet();
    }
  }

  /** Returns what to throw for an interrupt during any wait for the database. */
  public static CofferException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new CofferException(
        "Interrupted while waiting for the database. Nothing was changed.", cause);
  }
}
