package dev.coffer.internal.files;

import dev.coffer.StorageException;
import dev.coffer.internal.engine.Engine;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.util.HashSet;
import java.util.Set;

/**
 * Makes the other openers of a file wait for its migration, for however long that takes. SQLite's
 * own lock would not tell them that it is worth waiting beyond their timeout.
 */
public final class MigrationLock {
  /** A file lock belongs to the whole process, so its threads take turns here. */
  private static final Set<String> HELD = new HashSet<>();

  private MigrationLock() {}

  private static File lockFile(File database) {
    return Disk.beside(database, "-coffer-migration");
  }

  /**
   * Runs {@code work} once nobody else is migrating the file. SQLite's lock remains the real guard.
   */
  public static void hold(File database, Runnable work) {
    File file = lockFile(database);
    String path = file.getAbsolutePath();
    enter(path);
    try (RandomAccessFile lock = new RandomAccessFile(file, "rw")) {
      lock(lock);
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
   * Waits for the file lock. The thread's interrupt flag is cleared meanwhile, because a channel
   * closes itself if the flag is set, and an interrupted thread may still migrate.
   */
  private static void lock(RandomAccessFile file) throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      file.getChannel().lock();
    } catch (OverlappingFileLockException heldUnderAnotherPath) {
      // This process has it already, so SQLite's lock has to do.
      return;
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
          throw Engine.interrupted(e);
        }
      }
    }
  }
}
