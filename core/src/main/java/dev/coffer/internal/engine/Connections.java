package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.CorruptException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The connections of an {@link Engine}: one that writes and any number that read. This opens and
 * closes them, and the engine lends them.
 */
final class Connections {
  /** The connections that must never be closed, not even by the garbage collector. */
  private static final List<Session> ABANDONED = new CopyOnWriteArrayList<>();

  private final Readers readers = new Readers();
  private final OpenedFile opened = new OpenedFile();
  private final LogLimit logLimit = new LogLimit();
  private final Engine engine;
  private final Driver driver;
  private final Settings settings;
  private final WriteLock writeLock;

  /** Checks or migrates the schema, on the first connection. */
  private final Receiver<Session> opener;

  private volatile Connector connector;
  private volatile @Nullable Session writer;

  /** Whether the opener has done its work, which a later connection does not repeat. */
  private boolean prepared;

  /** Whether the file is open, and reads can have connections of their own. */
  private volatile boolean parallel;

  private volatile boolean closed;

  /** Whether the writer is known to have a write-ahead log. */
  private boolean logged;

  /** What is read in place of a file that cannot be opened where it lies, or null. */
  private volatile @Nullable Scratch readableCopy;

  Connections(Engine engine, WriteLock writeLock, Receiver<Session> opener) {
    this.engine = engine;
    this.driver = engine.driver;
    this.settings = engine.settings;
    this.writeLock = writeLock;
    this.opener = opener;
    this.connector = new Connector(driver, settings, settings.wal, false);
  }

  /** Returns the writer, or null if it is not open. */
  @Nullable Session writer() {
    return writer;
  }

  OpenedFile file() {
    return opened;
  }

  boolean isPrepared() {
    return prepared;
  }

  boolean isParallel() {
    return parallel;
  }

  boolean isClosed() {
    return closed;
  }

  boolean isReadingOnThisThread() {
    return readers.isLentToThisThread();
  }

  /** Runs work on a reader, which is opened if none is idle. */
  <R extends @Nullable Object> R onReader(Work<R> work) {
    Session reader = readers.take();
    if (reader == null) {
      reader = connector.connectReader();
      readers.add(reader);
    }
    try {
      reader.recover();
      return work.run(reader);
    } finally {
      // After one damaged page, SQLCipher fails all that a connection reads.
      readers.giveBack(reader, !closed && !(reader.isDamaged && driver.isEncrypted()));
      closeIfUnused();
    }
  }

  /** Drops the readers, whose cached statements describe the old schema. */
  void schemaChanged() {
    readers.retire();
    Session session = writer;
    if (session != null) {
      session.schemaChanged();
    }
  }

  /**
   * Keeps the write-ahead log short, after a commit. Without that log a commit is the deletion of a
   * journal, which SQLite does not sync. It can be told to, but then fails a commit that has
   * happened.
   */
  void afterCommit(Session session) {
    File file = opened.path();
    if (file == null || driver.isShared()) {
      return;
    }
    if (parallel) {
      logLimit.afterWrite(session, file, readers);
    } else if (!logged && settings.syncsCommits && !Connector.appHasSet(session, "synchronous")) {
      Aftermath.syncFolderOf(driver, file);
    }
  }

  /** See {@link Engine#setWal}. The caller holds the writer. */
  boolean setWal(Session session, boolean wal) {
    connector = connector.withWal(wal);
    parallel = false;
    readers.retire();
    logged = connector.setJournal(session);
    parallel = logged && prepared && !settings.oneConnection;
    return logged;
  }

  /** Opens the writer, whose lock the caller holds. */
  Session open() {
    engine.checkOpen();
    File file = engine.ownFile();
    if (file != null && (file.length() == 0 || opened.isReplaced(driver))) {
      prepared = false;
    }
    try {
      while (true) {
        // A migration may end just as the wait for it does.
        boolean wasMigrating = engine.turns.isMigrating();
        try {
          return openOrRecover();
        } catch (BusyException e) {
          // Without a write-ahead log, a migration keeps even readers out.
          if (!engine.turns.awaitMigration() && !wasMigrating) {
            throw e;
          }
        }
      }
    } finally {
      if (writer == null) {
        engine.turns.close();
      }
    }
  }

  private Session openOrRecover() {
    File file = engine.ownFile();
    if (!prepared && file != null && settings.access != Driver.Access.READ) {
      engine.turns.sweep();
      engine.wipe.resume(file);
    }
    try {
      if (!prepared && settings.recovery != null) {
        return settings.recovery.connect(engine, same -> connect());
      }
      return connect();
    } catch (StorageException e) {
      Scratch copy =
          settings.readableCopy == null || prepared ? null : settings.readableCopy.apply(engine);
      if (copy == null) {
        throw e;
      }
      readableCopy = copy;
      connector = connector.forFile(copy.file);
      return connect();
    }
  }

  private Session connect() {
    if (!prepared && settings.beforeConnect != null) {
      settings.beforeConnect.accept(engine);
    }
    File file = driver.isEncrypted() ? driver.file() : null;
    boolean creates = file != null && file.length() == 0;

    try {
      return connectWriter();
    } catch (CorruptException e) {
      if (!creates) {
        throw e;
      }
      // Another opener has created the file meanwhile, with a salt of its own.
      return connectWriter();
    }
  }

  private Session connectWriter() {
    Session session = connector.connectFirst(settings.access);
    writer = session;
    try {
      opened.connected(session);
      if (!prepared) {
        opener.accept(session);
      }
      logged = connector.setJournal(session);
      if (settings.host != null) {
        settings.host.opened(session);
      }
      parallel = logged && !settings.oneConnection;
      prepared = true;
      return session;
    } catch (Throwable failure) {
      writer = null;
      if (!prepared) {
        opened.closed();
      }
      Connector.close(session, failure);
      throw failure;
    }
  }

  /** Refuses new work, and waits for the work under way. The last of it closes the file. */
  void close() {
    closed = true;
    try {
      awaitWork();
    } finally {
      closeIfUnused();
    }
  }

  /** Waits for the work under way, and closes the file. The opener runs again at the next use. */
  void closeUntilUsed() {
    awaitWork();
    closeConnections();
    writeLock.acquire();
    try {
      if (writer == null) {
        prepared = false;
        opened.closed();
      }
    } finally {
      writeLock.unlock();
    }
  }

  /** Waits until no other thread is writing or reading. */
  private void awaitWork() {
    writeLock.acquire();
    writeLock.unlock();
    readers.awaitOthers(settings.timeoutMillis, "The store closes when they do.");
  }

  /** After the engine is closed, the last work to end closes the file. */
  void closeIfUnused() {
    if (closed) {
      closeConnections();
      if (writer == null) {
        opened.closed();
        closeReadableCopy();
      }
    }
  }

  private synchronized void closeReadableCopy() {
    Scratch copy = readableCopy;
    readableCopy = null;
    if (copy != null) {
      copy.close();
    }
  }

  /** Closes every connection. It does nothing while any is in use. */
  void closeConnections() {
    synchronized (readers) {
      Session session = writer;
      // A read may have begun just as the writer was closed.
      if (session == null) {
        readers.retire();
      }
      if (session != null
          && !readers.anyLent()
          && !writeLock.isHeldByCurrentThread()
          && writeLock.tryLock()) {
        try {
          closeWriter();
        } finally {
          writeLock.unlock();
        }
      }
    }
  }

  /** The caller holds the write lock. */
  private void closeWriter() {
    Session session = writer;
    writer = null;
    parallel = false;
    logged = false;
    try {
      // The writer goes last, because only it can fold the log into the file.
      engine.schemaChanged();
      if (session != null && wouldHarmSuccessor(session)) {
        ABANDONED.add(session);
      } else if (session != null) {
        session.close();
      }
    } finally {
      engine.turns.close();
    }
  }

  /** As it closes a file that has been made anew, an old SQLite deletes the log of the new one. */
  private boolean wouldHarmSuccessor(Session session) {
    File file = driver.file();
    return file != null
        && file.equals(session.driver.file())
        && opened.isReplaced(driver)
        && file.exists()
        && !session.isAtLeast(24);
  }

  /** The caller holds the write lock. */
  void closeAfterReads() {
    boolean wasParallel = parallel;
    parallel = false;
    try {
      readers.awaitOthers(settings.timeoutMillis, "Nothing was changed.");
    } finally {
      parallel = wasParallel;
    }
    closeWriter();
  }

  /**
   * Has the next use connect anew. A read of this thread goes on with the connection that it has.
   */
  void reconnect() {
    writeLock.acquire();
    try {
      closeAfterReads();
    } finally {
      writeLock.unlock();
    }
  }

  /** See {@link Engine#onNewFile}. */
  void onNewFile(File file, Runnable work) {
    closeAfterReads();
    writer = connector.forFile(file).withWal(false).connectFirst(Driver.Access.WRITE);
    try {
      work.run();
    } finally {
      closeWriter();
    }
  }
}
