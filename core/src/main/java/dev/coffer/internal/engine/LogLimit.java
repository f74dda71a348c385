package dev.coffer.internal.engine;

import dev.coffer.CofferException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import java.io.File;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the write-ahead log from growing without end. SQLite starts it afresh only at a moment when
 * nobody reads it, which never comes while reads overlap. So once it is large, the writer pauses
 * until the present reads have ended.
 */
final class LogLimit {
  private static final long MOST_BYTES = 8 << 20;
  private static final long MOST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A look at the file costs as much as a small write. */
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(10);

  private long lastLook = System.nanoTime();
  private long limit = MOST_BYTES;

  void afterWrite(Session writer, File database, Readers readers) {
    if (System.nanoTime() - lastLook < NANOS_BETWEEN_LOOKS) {
      return;
    }
    long size = new File(database.getPath() + "-wal").length();
    if (size <= MOST_BYTES) {
      limit = MOST_BYTES;
    } else if (size > limit && !readers.isLentToThisThread()) {
      // A long read must not hold up every write, so each miss doubles the limit.
      limit = restart(writer) ? size : 2 * size;
    }
    lastLook = System.nanoTime();
  }

  /**
   * Checkpoints the log so that the next write starts it afresh, and returns false if readers
   * prevent that for too long. It waits here and not by busy_timeout, because some builds of SQLite
   * sleep only for whole seconds.
   */
  private static boolean restart(Session writer) {
    try {
      return Upkeep.withoutWaiting(writer, LogLimit::checkpointUntilDone);
    } catch (CofferException e) {
      Aftermath.report("Cannot move the write-ahead log into the file.", e);
      return false;
    }
  }

  private static boolean checkpointUntilDone(Session writer) {
    long start = System.nanoTime();
    while (!writer.pragma("wal_checkpoint(RESTART)").equals("0")) {
      if (System.nanoTime() - start > MOST_WAIT_NANOS) {
        return false;
      }
      LockSupport.parkNanos(2_000_000);
    }
    return true;
  }
}
