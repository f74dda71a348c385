package dev.coffer.internal.files;

import dev.coffer.StorageException;
import dev.coffer.internal.engine.WriteLock;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.util.HashSet;
import java.util.Set;

/** Lock files beside a database, by which the processes that open it take turns. */
public final class FileLocks {
  /** A file lock belongs to the whole process, so its threads take turns here. */
  private static final Set<String> HELD = new HashSet<>();

  private FileLocks() {}

  /**
   * Runs work that replaces the database's file. A file lock does not exclude threads of the same
   * process, so the method is synchronized too.
   */
  public static synchronized void forReplacing(File database, Runnable work) {
    try (RandomAccessFile lock =
        new RandomAccessFile(Disk.beside(database, "-coffer-lock"), "rw")) {
      lockAndRun(lock, work);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot lock " + database + ". Check the permissions of its folder.", e);
    }
  }

  /**
   * Runs a migration, for which other openers then wait however long it takes. SQLite's own lock
   * remains the real guard, but would not tell them that it is worth waiting beyond their timeout.
   */
  public static void forMigrating(File database, Runnable work) {
    File file = Disk.beside(database, "-coffer-migration");
    String path = file.getAbsolutePath();
    enter(path);
    try (RandomAccessFile lock = new RandomAccessFile(file, "rw")) {
      try {
        lockAndRun(lock, () -> {});
      } catch (OverlappingFileLockException heldUnderAnotherPath) {
        // This process has it already, so SQLite's lock has to do.
        work.run();
        return;
      }
      try {
        work.run();
      } finally {
        // One that is left behind does no harm.
        file.delete();
      }
    } catch (IOException e) {
      throw new StorageException(
          "Cannot lock " + database + " for its migration. Check the permissions of its folder.",
          e);
    } finally {
      synchronized (HELD) {
        HELD.remove(path);
        HELD.notifyAll();
      }
    }
  }

  /**
   * Waits for the file lock and runs work. The thread's interrupt flag is cleared meanwhile,
   * because a channel closes itself if the flag is set, and an interrupted thread may still
   * migrate.
   */
  private static void lockAndRun(RandomAccessFile file, Runnable work) throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      file.getChannel().lock();
      work.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void enter(String path) {
    synchronized (HELD) {
      while (!HELD.add(path)) {
        try {
          HELD.wait();
        } catch (InterruptedException e) {
          throw WriteLock.interrupted(e);
        }
      }
    }
  }
}
