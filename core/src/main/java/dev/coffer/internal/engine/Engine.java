package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Lends a database's connections to work, from any thread. It opens the file at the first use. */
public final class Engine {
  public final Settings settings;
  public final Driver driver;

  /**
   * For each column that holds values in another form than Coffer writes, such as UUIDs in upper
   * case, the SQL that converts them to Coffer's form. The key is the folded "table.column". It has
   * entries only if the store checks the file without migrating it.
   */
  public final Map<String, String> spellings = new ConcurrentHashMap<>();

  private final Connections connections;
  private final WriteLock writeLock;
  private volatile @Nullable WriteListener listener;
  private final List<Runnable> closers = new CopyOnWriteArrayList<>();

  public Engine(Driver driver, Settings settings) {
    this.driver = driver;
    this.settings = settings.copy();

    this.writeLock = new WriteLock(settings);
    this.connections = new Connections(this, writeLock);
  }

  /** Sets what checks or migrates the schema, before any other work. */
  public void onOpen(Receiver<Session> work) {
    connections.opener = work;
  }

  /** Returns whether the calling thread may block on the database. */
  public boolean mayBlock() {
    return settings.allowMainThread || !driver.isMainThread();
  }

  /** Returns whether the calling thread is inside a transaction or another use of the writer. */
  public boolean isWriting() {
    return writeLock.isHeldByCurrentThread();
  }

  /** Runs work that only reads. Each of its statements sees the latest commit. */
  public <R extends @Nullable Object> R read(Work<R> work) {
    if (!connections.parallel || isWriting()) {
      return onWriter(work);
    }
    checkUsable();
    Session reader = connections.readers.take();
    if (reader == null) {
      reader = connections.connector.connectReader();
      connections.readers.add(reader);
    }
    try {
      return work.run(reader);
    } finally {
      connections.readers.giveBack(reader, !connections.closed);
      connections.closeIfUnused();
    }
  }

  /**
   * Like {@link #read}, for one row by its key. That is over so soon that it borrows the writer if
   * that is free, whose cache is warm.
   */
  public <R extends @Nullable Object> R readOneRow(Work<R> work) {
    if (!connections.parallel || isWriting() || writeLock.hasQueuedThreads()) {
      return read(work);
    }
    checkUsable();
    if (!writeLock.tryLock()) {
      return read(work);
    }
    try {
      return onWriter(work);
    } finally {
      unlock();
    }
  }

  /** Runs work that only reads, and whose statements must all see the same state. */
  public <R extends @Nullable Object> R snapshot(Work<R> work) {
    return read(session -> session.inSnapshot(work));
  }

  /**
   * Like {@link #snapshot}, for work that calls a program's code, which may write. On the writer's
   * connection it begins no transaction, since those writes would become part of it and not commit
   * by themselves. The write lock keeps the store's other threads from writing meanwhile.
   */
  public <R extends @Nullable Object> R snapshotWithCallbacks(Work<R> work) {
    return read(
        session ->
            session.equals(connections.writer) ? work.run(session) : session.inSnapshot(work));
  }

  /**
   * Runs a read that hands its rows to a program's code. If the database belongs to other code,
   * this takes the write lock but skips {@link Driver#hold}, because during a hold that code could
   * not begin a real transaction.
   */
  public void streaming(Runnable read) {
    if (!driver.isShared()) {
      read.run();
      return;
    }
    checkUsable();
    locked(
        session -> {
          read.run();
          return true;
        });
  }

  /** Runs work on the writer, without starting a transaction. */
  public <R extends @Nullable Object> R write(Work<R> work) {
    if (settings.access == Driver.Access.READ) {
      throw new StorageException("This store was opened with readOnly(), and cannot write.");
    }
    if (mayBlock() && connections.opened.hasBecomeWritable()) {
      disconnect();
    }
    return onWriter(
        session -> session.inTransaction() ? work.run(session) : outermostWrite(session, work));
  }

  private <R extends @Nullable Object> R outermostWrite(Session session, Work<R> work) {
    beforeWrite(session);
    boolean succeeded = false;
    try {
      R result = work.run(session);
      succeeded = true;
      return result;
    } finally {
      afterWrite(session, succeeded);
    }
  }

  void beforeWrite(Session session) {
    WriteListener current = listener;
    if (current != null && connections.prepared) {
      current.beforeWrite(session);
    }
  }

  void afterWrite(Session session, boolean succeeded) {
    try {
      if (succeeded && connections.parallel) {
        connections.opened.limitLog(session, connections.readers);
      }
    } finally {
      WriteListener current = listener;
      if (current != null && connections.prepared) {
        current.afterWrite(session, succeeded);
      }
    }
  }

  /**
   * Like {@link #transaction}, for a caller that ends it in a later call. The thread keeps the
   * writer until then.
   */
  public OpenTransaction begin() {
    return onWriter(
        session -> {
          OpenTransaction transaction = new OpenTransaction(this, session, this::unlock);
          writeLock.lock();
          return transaction;
        });
  }

  /** Runs work in a transaction, which on a read-only store is a snapshot. */
  public <R extends @Nullable Object> R transaction(Work<R> work) {
    if (settings.access == Driver.Access.READ) {
      return onWriter(session -> session.transaction.run(false, work));
    }
    return write(session -> session.atomically(work));
  }

  /**
   * Like {@link #transaction}, for upkeep that can be left undone. Returns false at once if another
   * writer has the file, or it cannot be written.
   */
  public boolean transactionIfFree(Work<Boolean> work) {
    checkUsable();
    if (settings.access == Driver.Access.READ) {
      return false;
    }
    if (isWriting() || driver.isShared()) {
      return transaction(work);
    }
    if (writeLock.hasQueuedThreads() || !writeLock.tryLock()) {
      return false;
    }
    try {
      return write(session -> session.atomicallyWithoutWaiting(work));
    } catch (BusyException | StorageException leftForLater) {
      return false;
    } finally {
      unlock();
    }
  }

  /** Runs work on the first connection, which is the writer unless the store is read-only. */
  public <R extends @Nullable Object> R onWriter(Work<R> work) {
    checkUsable();
    if (connections.writer == null || isWriting()) {
      return locked(work);
    }
    // The hold comes before the write lock. A thread that is in a transaction of a shared
    // database's owner gets them in that order, so the opposite order could deadlock.
    Runnable release = driver.hold();
    try {
      return locked(work);
    } finally {
      release.run();
    }
  }

  private <R extends @Nullable Object> R locked(Work<R> work) {
    writeLock.acquire();
    try {
      Session session = connections.writer;
      return work.run(session == null ? connections.open() : session);
    } finally {
      unlock();
    }
  }

  private void unlock() {
    writeLock.unlock();
    connections.closeIfUnused();
  }

  /** Returns whether any thread has the writer just now. */
  public boolean isWriterTaken() {
    return writeLock.isLocked();
  }

  /** Returns the database's file, or null if it is in memory. */
  public @Nullable File file() {
    if (driver.file() == null) {
      // Once a connection is open, SQLite can tell a path that the driver does not know.
      read(session -> true);
    }
    return driver.file() == null ? connections.opened.path() : driver.file();
  }

  /**
   * While {@code work} runs, threads that wait for the write lock do not time out. The caller must
   * hold that lock.
   */
  public void asMigration(Runnable work) {
    writeLock.asMigration(work);
  }

  /** Runs work on a connection of its own to another file. */
  public <R extends @Nullable Object> R onOtherFile(File file, Work<R> work) {
    return Connector.onCopy(driver.forFile(file), settings, Driver.Access.WRITE, work);
  }

  /**
   * Changes the journal mode, also for later connections. Returns whether there is a write-ahead
   * log now.
   */
  public boolean setWal(boolean wal) {
    checkOutsideTransaction("A change of the journal mode");
    return onWriter(
        session -> {
          settings.wal = wal;
          connections.parallel = false;
          connections.readers.retire();
          boolean logged = connections.connector.setJournal(session);
          connections.parallel = logged && connections.prepared && !settings.oneConnection;
          return logged;
        });
  }

  public boolean isConnected() {
    return connections.writer != null;
  }

  /** Closes the connections, unless one is in use or the database would go with it. */
  public void disconnect() {
    if (connections.writer != null && driver.file() != null && !driver.isShared()) {
      connections.closeConnections();
    }
  }

  public void listen(@Nullable WriteListener listener) {
    this.listener = listener;
  }

  /** Adds work that {@link #close} does first. */
  public void beforeClose(Runnable work) {
    closers.add(work);
  }

  /**
   * Sets work for when {@link #close} has closed the last connection. It may run more than once.
   */
  public void afterClose(Runnable work) {
    connections.afterClose = work;
  }

  /**
   * Drops the readers, whose cached statements describe the old schema. It belongs at the end of
   * the write that made the change.
   */
  public void schemaChanged() {
    connections.readers.retire();
    Session session = connections.writer;
    if (session != null) {
      session.collations.forget();
    }
    WriteListener current = listener;
    if (current != null) {
      current.schemaChanged();
    }
  }

  public boolean isClosed() {
    return connections.closed;
  }

  public void checkOutsideTransaction(String method) {
    checkUsable();
    if (inTransaction()) {
      throw new IllegalStateException(
          method + " cannot run inside a transaction. Call it afterwards.");
    }
  }

  /** Returns whether the calling thread has a transaction open on the writer. */
  public boolean inTransaction() {
    Session session = connections.writer;
    return isWriting() && session != null && session.inTransaction();
  }

  /**
   * Returns whether the file's opening has ended. No {@link WriteListener} hears of writes before
   * that.
   */
  public boolean isPrepared() {
    return connections.prepared;
  }

  public void checkOpen() {
    if (connections.closed) {
      throw new IllegalStateException("This store is closed. Open it again.");
    }
  }

  public static CofferException interrupted(InterruptedException cause) {
    return WriteLock.interrupted(cause);
  }

  /** Work under way may go on after {@link #close}, with the calls that it makes. */
  private void checkUsable() {
    if (isWriting()) {
      return;
    }
    if (connections.closed && !connections.readers.isLentToThisThread()) {
      checkOpen();
    }
    if (!mayBlock()) {
      throw new IllegalStateException(
          "A database call would block the main thread. Enqueue a Call, use another thread, or set allowMainThreadQueries() on the builder.");
    }
  }

  /**
   * Refuses new work, and waits for the work under way. If that times out, the last of it closes
   * the file.
   */
  public void close() {
    if (inTransaction()) {
      throw closedInTransaction();
    }
    for (Runnable closer : closers) {
      closer.run();
    }
    connections.closed = true;
    try {
      connections.awaitWork();
    } finally {
      connections.closeIfUnused();
    }
  }

  /**
   * Waits for the work under way, and closes the file. The next use opens it as if for the first
   * time.
   */
  public void closeUntilUsed() {
    if (inTransaction()) {
      throw closedInTransaction();
    }
    connections.awaitWork();
    connections.closeConnections();
    writeLock.acquire();
    try {
      if (connections.writer == null) {
        connections.prepared = false;
        connections.opened.closed();
      }
    } finally {
      writeLock.unlock();
    }
  }

  private static IllegalStateException closedInTransaction() {
    return new IllegalStateException("close cannot run inside a transaction. Call it afterwards.");
  }
}
