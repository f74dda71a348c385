package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.session.Work;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Lends a database's connections to work, from any thread. It opens the file at the first use. */
public final class Engine {

  public final Settings settings;
  public final Driver driver;

  private final Connections connections;
  private final WriteLock writeLock;
  final Turns turns;
  public final Wipe wipe = new Wipe(this);
  private volatile @Nullable WriteListener listener;

  /** How many calls of the thread that has the write lock are using the writer. */
  private int uses;

  /** What must precede the next use: see {@link #requireFirst}. */
  private volatile @Nullable Receiver<Session> due;

  private boolean runsDue;

  private final List<Runnable> closers = new CopyOnWriteArrayList<>();

  /** Makes one that leaves the file's schema as it is. */
  public Engine(Driver driver, Settings settings) {
    this(driver, settings, session -> {});
  }

  /** {@code opener} checks or migrates the schema, before any other work. */
  public Engine(Driver driver, Settings settings, Receiver<Session> opener) {
    this.driver = driver;
    this.settings = settings;
    this.writeLock = new WriteLock(settings);
    this.turns = new Turns(this, writeLock);
    this.connections = new Connections(this, writeLock, opener);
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
    if (!connections.isParallel() || isWriting() || due != null) {
      return onWriter(work);
    }
    checkUsable();
    try {
      return connections.onReader(work);
    } finally {
      wipe.tryIfFree(false);
    }
  }

  /**
   * Like {@link #read}, for one row by its key. That is over so soon that it borrows the writer if
   * that is free, whose cache is warm.
   */
  public <R extends @Nullable Object> R readOneRow(Work<R> work) {
    if (!connections.isParallel() || isWriting() || writeLock.hasQueuedThreads()) {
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
            session.equals(connections.writer()) ? work.run(session) : session.inSnapshot(work));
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
    reconnectIfOutdated();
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

  /**
   * A write to a file that has been deleted or replaced would be lost, as when the system clears a
   * cache.
   */
  private void reconnectIfOutdated() {
    if (!isWriting()
        && mayBlock()
        && connections.file().isOutdated(driver, settings.syncsCommits)) {
      connections.reconnect();
    }
  }

  /** Takes the turn, which {@link #afterWrite} gives back. */
  void beforeWrite(Session session) {
    // Without a write-ahead log, a running query would hold up the store whose turn it is.
    session.beforeWrite();
    turns.take();
    try {
      WriteListener current = listener;
      if (current != null && connections.isPrepared()) {
        current.beforeWrite(session);
      }
    } catch (Throwable failure) {
      turns.giveBack();
      throw failure;
    }
  }

  void afterWrite(Session session, boolean succeeded) {
    try {
      if (succeeded) {
        connections.afterCommit(session);
        wipe.afterWrite(session);
      }
    } finally {
      turns.giveBack();
      WriteListener current = listener;
      if (current != null && connections.isPrepared()) {
        current.afterWrite(session, succeeded);
      }
    }
  }

  /**
   * Like {@link #transaction}, for a caller that ends it in a later call. The thread keeps the
   * writer until then.
   */
  public OpenTransaction begin() {
    reconnectIfOutdated();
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
    try {
      return writeIfFree(session -> Upkeep.withoutWaiting(session, same -> same.atomically(work)));
    } catch (BusyException | StorageException leftForLater) {
      return false;
    }
  }

  /** Like {@link #write}, but returns false at once if another thread or store has the turn. */
  boolean writeIfFree(Work<Boolean> work) {
    if (writeLock.hasQueuedThreads() || !writeLock.tryLock()) {
      return false;
    }
    try {
      if (!turns.tryTake(0)) {
        return false;
      }
      try {
        return write(work);
      } finally {
        turns.giveBack();
      }
    } finally {
      unlock();
    }
  }

  /** Runs work on the first connection, which is the writer unless the store is read-only. */
  public <R extends @Nullable Object> R onWriter(Work<R> work) {
    checkUsable();
    if (connections.writer() == null || isWriting()) {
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
    uses++;
    try {
      Session session = connections.writer();
      session = session == null ? connections.open() : session;
      session.recover();
      Receiver<Session> first = due;
      if (first != null && !runsDue) {
        runsDue = true;
        try {
          first.accept(session);
          due = null;
        } finally {
          runsDue = false;
        }
      }
      return work.run(session);
    } finally {
      uses--;
      unlock();
    }
  }

  /** Runs work while no other thread can use the writer. It opens no connection. */
  public void exclusively(Runnable work) {
    writeLock.acquire();
    try {
      work.run();
    } finally {
      unlock();
    }
  }

  /** Like {@link #exclusively}, and the threads that wait meanwhile do not time out. */
  public void suspend(Runnable work) {
    exclusively(() -> writeLock.asMigration(work));
  }

  /** Sets what must succeed on the writer before any other work. Returns what was due until now. */
  public @Nullable Receiver<Session> requireFirst(@Nullable Receiver<Session> first) {
    Receiver<Session> before = due;
    due = first;
    return before;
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
    return driver.file() == null ? connections.file().path() : driver.file();
  }

  /**
   * Returns the file as far as it is known, or null if there is none or other code has opened it.
   */
  public @Nullable File ownFile() {
    if (driver.isShared()) {
      return null;
    }
    File file = driver.file();
    return file == null ? connections.file().path() : file;
  }

  /**
   * Runs a migration, for which other threads, stores and processes wait without a timeout. The
   * caller must hold the write lock.
   */
  public void asMigration(Runnable work) {
    File file = ownFile();
    writeLock.asMigration(file == null ? work : () -> Turns.exclusively(file, work));
  }

  /** Returns whether the calling thread is in the middle of a call that uses a connection. */
  public boolean isInUseByThisThread() {
    return (isWriting() && uses > 0) || connections.isReadingOnThisThread();
  }

  /** Runs work, within {@link #exclusively}, for which a new file stands in for the store's own. */
  public void onNewFile(File file, Runnable work) {
    connections.onNewFile(file, work);
  }

  /** Waits for the reads under way and closes the connections, within {@link #exclusively}. */
  public void letGoOfFile() {
    connections.closeAfterReads();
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
    return onWriter(session -> connections.setWal(session, wal));
  }

  public boolean isConnected() {
    return connections.writer() != null;
  }

  /** Closes the connections, unless one is in use or the database would go with it. */
  public void disconnect() {
    if (connections.writer() != null && driver.file() != null && !driver.isShared()) {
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

  /** Belongs at the end of a write that has changed the schema. */
  public void schemaChanged() {
    connections.schemaChanged();
    WriteListener current = listener;
    if (current != null) {
      current.schemaChanged();
    }
  }

  public boolean isClosed() {
    return connections.isClosed();
  }

  public void checkOutsideTransaction(String method) {
    checkUsable();
    checkNoTransaction(method);
  }

  private void checkNoTransaction(String method) {
    if (inTransaction()) {
      throw new IllegalStateException(
          method + " cannot run inside a transaction. Call it afterwards.");
    }
  }

  /** Returns whether the calling thread has a transaction open on the writer. */
  public boolean inTransaction() {
    Session session = connections.writer();
    return isWriting() && session != null && session.inTransaction();
  }

  /**
   * Returns whether the file's opening has ended. No {@link WriteListener} hears of writes before
   * that.
   */
  public boolean isPrepared() {
    return connections.isPrepared();
  }

  public void checkOpen() {
    if (connections.isClosed()) {
      throw new IllegalStateException("This store is closed. Open it again.");
    }
  }

  /** Work under way may go on after {@link #close}, with the calls that it makes. */
  private void checkUsable() {
    if (isWriting()) {
      return;
    }
    if (connections.isClosed() && !connections.isReadingOnThisThread()) {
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
    checkNoTransaction("close");
    for (Runnable closer : closers) {
      closer.run();
    }
    wipe.tryIfFree(true);
    connections.close();
  }

  /**
   * Waits for the work under way, and closes the file. The next use opens it as if for the first
   * time.
   */
  public void closeUntilUsed() {
    checkNoTransaction("close");
    connections.closeUntilUsed();
  }
}
