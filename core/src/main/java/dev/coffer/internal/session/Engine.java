package dev.coffer.internal.session;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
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
   * In a file that is only checked: by qualified and folded name, SQL for each column that another
   * program spelled in its own way.
   */
  public final Map<String, String> spellings = new ConcurrentHashMap<>();

  private volatile Connector connector;

  private final OpenedFile opened = new OpenedFile();

  private volatile @Nullable Receiver<Session> opener;

  /** Whether the opener has done its work, which a later connection does not repeat. */
  private boolean prepared;

  private final WriteLock writeLock;
  private final Readers readers = new Readers();
  private volatile @Nullable Session writer;

  /** Whether the file is open, and reads can have connections of their own. */
  private volatile boolean parallel;

  private volatile boolean closed;
  private volatile @Nullable WriteListener listener;
  private final List<Runnable> closers = new CopyOnWriteArrayList<>();
  private volatile Runnable afterClose = () -> {};

  public Engine(Driver driver, Settings settings) {
    this.driver = driver;
    this.settings = settings.copy();

    this.connector = new Connector(driver, this.settings);
    this.writeLock = new WriteLock(settings);
  }

  /** Sets what checks or migrates the schema, before any other work. */
  public void onOpen(Receiver<Session> work) {
    opener = work;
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
    if (!parallel || isWriting()) {
      return exclusive(work);
    }
    checkUsable();
    Session reader = readers.take();
    if (reader == null) {
      reader = connector.connectReader();
      readers.add(reader);
    }
    try {
      return work.run(reader);
    } finally {
      readers.giveBack(reader, !closed);
      closeIfUnused();
    }
  }

  /**
   * Like {@link #read}, for one row by its key. That is over so soon that it borrows the writer if
   * that is free, whose cache is warm.
   */
  public <R extends @Nullable Object> R peek(Work<R> work) {
    if (!parallel || isWriting() || writeLock.hasQueuedThreads()) {
      return read(work);
    }
    checkUsable();
    if (!writeLock.tryLock()) {
      return read(work);
    }
    try {
      return exclusive(work);
    } finally {
      unlock();
    }
  }

  /** Runs work that only reads, and whose statements must all see the same state. */
  public <R extends @Nullable Object> R snapshot(Work<R> work) {
    return read(session -> session.inSnapshot(work));
  }

  /**
   * Like {@link #snapshot}, for work that calls a program's code, which may write. On the writer a
   * transaction would swallow those writes, so the lock alone serves there.
   */
  public <R extends @Nullable Object> R snapshotAroundWrites(Work<R> work) {
    return read(session -> session.equals(writer) ? work.run(session) : session.inSnapshot(work));
  }

  /**
   * Runs a read that hands its rows to a program's code. On a shared database it takes the lock
   * without a hold, inside which the owner could begin no real transaction.
   */
  public void walk(Runnable read) {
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
    if (mayBlock() && opened.hasBecomeWritable()) {
      disconnect();
    }
    return exclusive(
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
    if (current != null && prepared) {
      current.beforeWrite(session);
    }
  }

  void afterWrite(Session session, boolean succeeded) {
    try {
      if (succeeded && parallel) {
        opened.limitLog(session, readers);
      }
    } finally {
      WriteListener current = listener;
      if (current != null && prepared) {
        current.afterWrite(session, succeeded);
      }
    }
  }

  /**
   * Like {@link #transaction}, for a caller that ends it in a later call. The thread keeps the
   * writer until then.
   */
  public OpenTransaction begin() {
    return exclusive(
        session -> {
          OpenTransaction transaction = new OpenTransaction(this, session, this::unlock);
          writeLock.lock();
          return transaction;
        });
  }

  /** Runs work in a transaction, which on a read-only store is a snapshot. */
  public <R extends @Nullable Object> R transaction(Work<R> work) {
    if (settings.access == Driver.Access.READ) {
      return exclusive(session -> session.transaction.run(false, work));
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
  public <R extends @Nullable Object> R exclusive(Work<R> work) {
    checkUsable();
    if (writer == null || isWriting()) {
      return locked(work);
    }
    // Before the lock, as a thread in a transaction of a shared database's owner has it.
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
      Session session = writer;
      return work.run(session == null ? open() : session);
    } finally {
      unlock();
    }
  }

  private void unlock() {
    writeLock.unlock();
    closeIfUnused();
  }

  private Session open() {
    checkOpen();
    Receiver<Session> first = prepared ? null : opener;
    try {
      return first == null || settings.recovery == null
          ? connect(first)
          : settings.recovery.connect(this, engine -> connect(first));
    } catch (StorageException e) {
      File copy = settings.standIn == null || prepared ? null : settings.standIn.copyFor(this);
      if (copy == null) {
        throw e;
      }
      connector = new Connector(driver.forFile(copy), settings);
      return connect(first);
    }
  }

  private Session connect(@Nullable Receiver<Session> first) {
    if (first != null && settings.beforeConnect != null) {
      settings.beforeConnect.accept(this);
    }
    File file = driver.isEncrypted() ? driver.file() : null;
    boolean creates = file != null && file.length() == 0;
    try {
      return connectWriter(first);
    } catch (CorruptException e) {
      if (!creates) {
        throw e;
      }
      // Another opener has created the file meanwhile, with a salt of its own.
      return connectWriter(first);
    }
  }

  private Session connectWriter(@Nullable Receiver<Session> first) {
    Session session = connector.connectFirst(settings.access, false);
    writer = session;
    try {
      opened.connected(session);
      if (first != null) {
        first.accept(session);
      }
      boolean wal = connector.setJournal(session);
      if (settings.host != null) {
        settings.host.opened(session);
      }
      parallel = wal && !settings.oneConnection;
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

  /** Returns the database's file, or null if it is in memory. */
  public @Nullable File file() {
    if (driver.file() == null) {
      read(session -> true);
    }
    return driver.file() == null ? opened.path() : driver.file();
  }

  /** Runs work on the writer for which other threads wait without a timeout. */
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
    return exclusive(
        session -> {
          settings.wal = wal;
          parallel = false;
          readers.retire();
          boolean logged = connector.setJournal(session);
          parallel = logged && prepared && !settings.oneConnection;
          return logged;
        });
  }

  public boolean isConnected() {
    return writer != null;
  }

  /** Closes the connections, unless one is in use or the database would go with it. */
  public void disconnect() {
    if (writer != null && driver.file() != null && !driver.isShared()) {
      closeConnections();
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
    afterClose = work;
  }

  /**
   * Drops the readers, whose cached statements describe the old schema. It belongs at the end of
   * the write that made the change.
   */
  public void schemaChanged() {
    readers.retire();
    Session session = writer;
    if (session != null) {
      session.collations.forget();
    }
    WriteListener current = listener;
    if (current != null) {
      current.schemaChanged();
    }
  }

  public boolean isClosed() {
    return closed;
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
    Session session = writer;
    return isWriting() && session != null && session.inTransaction();
  }

  public void checkOpen() {
    if (closed) {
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
    if (closed && !readers.isLentToThisThread()) {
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
    closed = true;
    try {
      awaitWork();
    } finally {
      closeIfUnused();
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

  private static IllegalStateException closedInTransaction() {
    return new IllegalStateException("close cannot run inside a transaction. Call it afterwards.");
  }

  private void awaitWork() {
    writeLock.acquire();
    writeLock.unlock();
    readers.awaitOthers(settings.timeoutMillis);
  }

  private void closeIfUnused() {
    if (closed) {
      closeConnections();
      if (writer == null) {
        opened.closed();
        afterClose.run();
      }
    }
  }

  private void closeConnections() {
    synchronized (readers) {
      Session session = writer;
      // A read may have begun just as the writer was closed.
      if (session == null) {
        readers.retire();
      }
      if (session != null && !readers.anyLent() && !isWriting() && writeLock.tryLock()) {
        try {
          writer = null;
          parallel = false;
          // The writer goes last, because only it can fold the log into the file.
          schemaChanged();
          session.connection.close();
        } finally {
          writeLock.unlock();
        }
      }
    }
  }
}
