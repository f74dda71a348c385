package dev.coffer.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.locks.SideFiles;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.WeakReference;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * An empty file beside a database, on whose bytes processes take locks. A process opens it once
 * however many stores it has, since closing any stream on a file drops all its locks there. The
 * last process to leave deletes it.
 *
 * <p>Where the file cannot be made or locked, as in a read-only folder, every lock counts as free.
 * SQLite's own locks then guard the database, and it reports what is wrong with the disk.
 */
public final class LockFile {
  /** A process locks one byte of such a region, and all of it to see that no other has one. */
  private static final long REGION = 1 << 20;

  private static final long PRESENCE = REGION;
  private static final long COPYING = 2 * REGION;

  /**
   * By resolved path. A store that was forgotten unclosed lets go of its file when it is collected.
   */
  private static final Map<String, WeakReference<LockFile>> OPEN = new HashMap<>();

  /** Is held around each write and its checkpoint. */
  public final Turn writing = new Turn(new Range(0, 1), new Range(1, 1));

  /**
   * Is held during a migration, or while the file is replaced. Others wait for that without limit.
   */
  public final Turn migrating = new Turn(new Range(2, 1), new Range(3, 1));

  private final File database;
  private @Nullable RandomAccessFile file;
  private @Nullable Range presence;
  private int users;

  /** Whether the file has been deleted under this process, as with a cache, and has a successor. */
  private boolean isUnlinked;

  private LockFile(File database) {
    this.database = database;
  }

  /** Returns the lock file of a database, which the caller must {@link #leave}. */
  public static LockFile of(File database) {
    String path = OpenFiles.resolved(database);
    synchronized (OPEN) {
      WeakReference<LockFile> known = OPEN.get(path);
      LockFile locks = known == null ? null : known.get();
      if (locks != null && locks.file != null && !SideFiles.lock(locks.database).exists()) {
        locks.isUnlinked = true;
      }
      if (locks == null || locks.isUnlinked) {
        locks = new LockFile(new File(path));
        OPEN.put(path, new WeakReference<>(locks));
      }
      locks.users++;
      if (locks.file == null) {
        locks.open();
      }
      return locks;
    }
  }

  /** Returns whether some process uses the database's lock file, or was killed as it did. */
  public static boolean exists(File database) {
    return SideFiles.lock(new File(OpenFiles.resolved(database))).exists();
  }

  private void open() {
    File path = SideFiles.lock(database);
    try {
      while (file == null) {
        boolean isNew = !path.exists();
        RandomAccessFile opened = new RandomAccessFile(path, "rw");
        file = opened;
        presence = claim(PRESENCE);
        // A process that has just deleted the file gives it a length, for those who had it open.
        if (opened.length() > 0) {
          close();
          if (path.length() > 0) {
            throw new IOException("It is not empty.");
          }
        } else if (isNew && database.exists()) {
          PrivateFiles.copyPermissions(database, path);
        }
      }
    } catch (IOException e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "Cannot use " + path, e);
    }
  }

  /** Ends what {@link #of} began. */
  public void leave() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      if (!isUnlinked) {
        OPEN.remove(database.getPath());
      }
      try {
        close();
      } catch (IOException e) {
        Aftermath.report("Cannot close the lock file of " + database + ".", e);
      }
    }
  }

  private void close() throws IOException {
    try (RandomAccessFile closing = file) {
      if (closing != null) {
        requireNonNull(presence).unlock();
        if (!isUnlinked && closing.length() == 0 && new Range(PRESENCE, REGION).tryLock()) {
          // An opening sweeps only where it finds this file.
          sweep();
          if (SideFiles.lock(database).delete()) {
            closing.setLength(1);
          }
        }
      }
    } finally {
      file = null;
    }
  }

  /** Keeps {@link #sweep} from deleting anything until the result is unlocked. */
  Range beginCopy() {
    return claim(COPYING);
  }

  /** Deletes the copies that killed processes have left, unless one is being made. */
  public void sweep() {
    Range all = new Range(COPYING, REGION);
    if (!all.tryLock()) {
      return;
    }
    try {
      for (File copy : SideFiles.copies(database)) {
        Aftermath.delete(copy);
      }
    } catch (IOException e) {
      Aftermath.report("Cannot find what was left beside " + database + ".", e);
    } finally {
      all.unlock();
    }
  }

  private Range claim(long region) {
    while (true) {
      Range one = new Range(region + System.nanoTime() % (REGION / 2) + REGION / 2, 1);
      if (one.tryLock()) {
        return one;
      }
      LockSupport.parkNanos(100_000);
    }
  }

  /** Some bytes of the file, for one thread at a time. */
  final class Range {
    private final long start;
    private final long size;
    private @Nullable FileLock held;

    Range(long start, long size) {
      this.start = start;
      this.size = size;
    }

    /** It never waits, since Linux may take threads that wait for file locks for a deadlock. */
    boolean tryLock() {
      RandomAccessFile open = file;
      if (open == null || held != null) {
        return true;
      }
      try {
        held = open.getChannel().tryLock(start, size, false);
        return held != null;
      } catch (OverlappingFileLockException heldInThisProcess) {
        return false;
      } catch (IOException noLocksHere) {
        return true;
      }
    }

    void unlock() {
      try {
        if (held != null) {
          held.release();
        }
      } catch (IOException e) {
        Aftermath.report("Cannot unlock " + database + ".", e);
      }
      held = null;
    }
  }
}
