package dev.coffer.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.disk.LockFile;
import dev.coffer.internal.disk.Turn;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * One store's part in taking turns with the other stores and processes that use its file. The
 * caller holds the store's {@link WriteLock}.
 *
 * <p>So no two connections write or checkpoint at once, which in SQLite before 3.51.3 can damage a
 * file.
 */
public final class Turns {
  private final Engine engine;
  private final WriteLock writeLock;

  /** Null until it is needed, and for a database without a file of Coffer's own. */
  private @Nullable LockFile locks;

  private int taken;

  Turns(Engine engine, WriteLock writeLock) {
    this.engine = engine;
    this.writeLock = writeLock;
  }

  private @Nullable LockFile locks() {
    if (locks == null) {
      File file = engine.ownFile();
      locks = file == null ? null : LockFile.of(file);
    }
    return locks;
  }

  /** Waits for the turn to write. The timeout starts anew after another opener's migration. */
  void take() {
    while (!tryTake(engine.settings.timeoutMillis)) {
      if (!awaitMigration()) {
        throw SqlErrors.of(SqlErrors.BUSY, "database is locked", engine.ownFile(), null);
      }
    }
  }

  boolean tryTake(long millis) {
    LockFile file = locks();
    // A host's callers know no interrupts.
    boolean got = file == null || await(file.writing, millis, engine.settings.host == null);
    taken += got ? 1 : 0;
    return got;
  }

  void giveBack() {
    taken--;
    if (locks != null) {
      locks.writing.giveBack();
    }
  }

  /** Returns whether another store or process is migrating the file. */
  boolean isMigrating() {
    File database = engine.ownFile();
    LockFile file = database != null && LockFile.exists(database) ? locks() : locks;
    if (file == null) {
      return false;
    }
    boolean isFree = await(file.migrating, 0, true);
    if (isFree) {
      file.migrating.giveBack();
    }
    return !isFree;
  }

  /** Waits for such a migration, and returns false if none is under way. */
  boolean awaitMigration() {
    if (!isMigrating()) {
      return false;
    }
    LockFile file = requireNonNull(locks);
    writeLock.asMigration(() -> exclusively(file, engine.settings.host == null, () -> {}));
    return true;
  }

  /**
   * Runs a migration, or work that replaces a file. Those who open the file or write to it wait
   * meanwhile, however long that takes.
   */
  public static void exclusively(File database, Runnable work) {
    LockFile file = LockFile.of(database);
    try {
      exclusively(file, true, work);
    } finally {
      file.leave();
    }
  }

  /** An interrupt from before would close a channel that the work reads, so it is put off. */
  private static void exclusively(LockFile file, boolean interruptible, Runnable work) {
    await(file.migrating, Long.MAX_VALUE, interruptible);
    boolean interrupted = Thread.interrupted();
    try {
      work.run();
    } finally {
      file.migrating.giveBack();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static boolean await(Turn turn, long millis, boolean interruptible) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return turn.tryTake(millis);
        } catch (InterruptedException e) {
          if (interruptible) {
            throw WriteLock.interrupted(e);
          }
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Deletes the copies that a killed process has left beside the file. */
  void sweep() {
    File database = engine.ownFile();
    if (database != null && (LockFile.exists(database) || isAboutToBeMade(database))) {
      requireNonNull(locks()).sweep();
    }
  }

  private static boolean isAboutToBeMade(File database) {
    return !database.exists()
        && requireNonNull(database.getAbsoluteFile().getParentFile()).isDirectory();
  }

  /** Lets go of the lock file, unless this store has the turn. */
  void close() {
    if (locks != null && taken == 0) {
      locks.leave();
      locks = null;
    }
  }
}
