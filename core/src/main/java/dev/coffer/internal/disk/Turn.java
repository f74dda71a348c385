package dev.coffer.internal.disk;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A reentrant lock among the threads and processes that use one file, which each gets in its turn.
 *
 * <p>A process waits while it holds a gate. So one that has just had its turn cannot take the next,
 * as it could with SQLite's own lock.
 */
public final class Turn {
  /** For so long a process may go on without the gate, which spares small writes half the calls. */
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** After so long the gate is passed by, since Android may have frozen the process that has it. */
  private static final long GATE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final ReentrantLock threads = new ReentrantLock(true);
  private final LockFile.Range own;
  private final LockFile.Range gate;
  private long sliceStart = System.nanoTime() - SLICE_NANOS;

  Turn(LockFile.Range own, LockFile.Range gate) {
    this.own = own;
    this.gate = gate;
  }

  /** Returns false if the time has passed. An interrupt counts only if the thread must wait. */
  public boolean tryTake(long millis) throws InterruptedException {
    long start = System.nanoTime();
    boolean isNext = threads.isHeldByCurrentThread() || !threads.hasQueuedThreads();
    if (!(isNext && threads.tryLock())
        && (millis == 0 || !threads.tryLock(millis, TimeUnit.MILLISECONDS))) {
      return false;
    }
    boolean taken = false;
    try {
      taken =
          threads.getHoldCount() > 1
              || (start - sliceStart < SLICE_NANOS && own.tryLock())
              || queue(start, TimeUnit.MILLISECONDS.toNanos(millis));
      return taken;
    } finally {
      if (!taken) {
        threads.unlock();
      }
    }
  }

  private boolean queue(long start, long timeout) throws InterruptedException {
    try {
      while (true) {
        long waited = System.nanoTime() - start;
        if ((gate.tryLock() || waited > GATE_NANOS) && own.tryLock()) {
          sliceStart = System.nanoTime();
          return true;
        }
        if (waited >= timeout) {
          return false;
        }
        Thread.sleep(1);
      }
    } finally {
      gate.unlock();
    }
  }

  public void giveBack() {
    try {
      if (threads.getHoldCount() == 1) {
        own.unlock();
      }
    } finally {
      threads.unlock();
    }
  }
}
