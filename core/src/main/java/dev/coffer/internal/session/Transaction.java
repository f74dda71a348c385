package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transaction of one connection, with the savepoints inside it. */
public final class Transaction {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "step";

  private final Session session;

  /**
   * One list for the transaction and one for each savepoint in it, outermost first. Each holds the
   * changes to Java objects, such as a generated key, that a rollback of that level must undo.
   */
  private final ArrayList<List<Undo>> levels = new ArrayList<>();

  private int pruneAt = 1024;
  private boolean writes;

  /**
   * The failure after which this transaction must not commit, or null. Either SQLite rolled back by
   * itself, or a statement or a savepoint was left half done.
   */
  private @Nullable Throwable lostBy;

  /**
   * Whether SQLite may have a transaction open. It is set before one begins and cleared after it
   * has ended, so that no failure in between, not even of memory, can hide one.
   */
  private boolean mayBeOpen;

  /** Whether SQLite is older than 3.18, which cannot be asked once a level has failed. */
  private boolean isOld;

  Transaction(Session session) {
    this.session = session;
  }

  boolean isOpen() {
    return !levels.isEmpty();
  }

  public boolean isLost() {
    return lostBy != null;
  }

  /**
   * Runs work in a new transaction, or in a savepoint if one is open, and rolls that back if the
   * work throws. {@code write} matters only for a new transaction.
   */
  public <R extends @Nullable Object> R run(boolean write, Work<R> work) {
    enter(write);
    R result;
    try {
      result = work.run(session);
    } catch (Throwable failure) {
      abandon(failure);
      throw failure;
    }
    complete();
    return result;
  }

  /** Opens a level: the transaction itself, or a savepoint within it. */
  public void enter(boolean write) {
    List<Undo> level = new ArrayList<>();
    levels.ensureCapacity(levels.size() + 1);
    if (isOpen()) {
      isOld = !session.isAtLeast(18);
      session.execute("SAVEPOINT " + SAVEPOINT + levels.size());
    } else {
      begin(write);
    }
    levels.add(level);
  }

  /** Keeps what the innermost level has written. If that fails, the level is rolled back. */
  public void complete() {
    boolean outermost = levels.size() == 1;
    long commitStart = session.log.start();
    try {
      if (outermost) {
        commit();
      } else {
        session.execute("RELEASE " + innermost());
      }
    } catch (Throwable failure) {
      abandon(failure);
      throw failure;
    }
    List<Undo> undos = levels.remove(levels.size() - 1);
    if (outermost) {
      // Only now: a logger that throws must not undo what is committed.
      session.log.end(commitStart, "COMMIT", Session.NO_ARGS);
    } else {
      for (Undo undo : undos) {
        onRollback(undo);
      }
    }
  }

  /** Rolls the innermost level back. What goes wrong in that is added to {@code failure}. */
  public void abandon(Throwable failure) {
    try {
      rollBack(levels.size() == 1, failure);
      undo(levels.get(levels.size() - 1));
    } finally {
      levels.remove(levels.size() - 1);
    }
  }

  /** Each depth has a name of its own, in case a failure has left a savepoint behind. */
  private String innermost() {
    return SAVEPOINT + (levels.size() - 1);
  }

  private void begin(boolean write) {
    settle();
    session.bufferRemaining();
    // Logged first: a logger that throws must not leave a transaction open.
    session.log.end(session.log.start(), "BEGIN", Session.NO_ARGS);
    mayBeOpen = true;
    try {
      session.connection.begin(write);
    } catch (CofferException e) {
      mayBeOpen = false;
      throw Failures.ofFile(session, e);
    }
    writes = write;
  }

  private void commit() {
    session.beforeWrite();
    try {
      session.connection.commit();
    } catch (ConstraintException e) {
      throw new Violation(session, e).explainAtCommit();
    } catch (CorruptException e) {
      throw Failures.ofFile(session, e);
    }
    writes = false;
    mayBeOpen = false;
  }

  private void rollBack(boolean outermost, Throwable failure) {
    boolean wasLost = isLost();
    if (outermost) {
      lostBy = null;
      writes = false;
    } else if (!wasLost) {
      // Until the savepoint is rolled back, nothing may commit what it holds.
      lostBy = failure;
    }
    try {
      try {
        session.bufferRemaining();
      } finally {
        if (outermost) {
          session.connection.rollback();
          mayBeOpen = false;
          session.log.end(session.log.start(), "ROLLBACK", Session.NO_ARGS);
        } else if (!wasLost) {
          rollBackSavepoint();
        }
      }
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  private void rollBackSavepoint() {
    // An old SQLite would keep the entries that a full-text table still has in memory. A savepoint
    // has them written, and so undone.
    if (isOld) {
      session.connection.execute("SAVEPOINT " + Names.RESERVED_PREFIX + "flush", Session.NO_ARGS);
    }
    String statement = "ROLLBACK TO " + innermost();

    long start = session.log.start();
    session.connection.execute(statement, Session.NO_ARGS);
    lostBy = null;
    session.log.end(start, statement, Session.NO_ARGS);
    session.execute("RELEASE " + innermost());
  }

  /**
   * Ends a transaction that SQLite still has because its rollback failed. Later writes would seem
   * to commit, and be lost with it. The owner of a shared database ends its transactions itself.
   */
  void settle() {
    if (mayBeOpen && !isOpen() && !session.driver.isShared()) {
      // Whatever SQLite answers, it has a transaction to roll back afterwards.
      canBegin();
      session.connection.rollback();
      mayBeOpen = false;
    }
  }

  private static void undo(List<Undo> undos) {
    for (int i = undos.size() - 1; i >= 0; i--) {
      Object target = undos.get(i).get();
      if (target != null) {
        undos.get(i).undo(target);
      }
    }
  }

  /** Has {@code undo} run if the open transaction, or the savepoint, is rolled back. */
  public void onRollback(Undo undo) {
    if (!isOpen()) {
      return;
    }
    List<Undo> undos = levels.get(levels.size() - 1);
    undos.add(undo);
    if (undos.size() >= pruneAt) {
      // Drop the entries whose objects have been garbage collected. Otherwise a long import would
      // keep an entry for each row.
      List<Undo> alive = new ArrayList<>();
      for (Undo each : undos) {
        if (each.get() != null) {
          alive.add(each);
        }
      }
      undos.clear();
      undos.addAll(alive);
      pruneAt = Math.max(1024, undos.size() * 2);
    }
  }

  /**
   * Finds out whether SQLite answered a failure by rolling everything back, as it may on a full
   * disk or for OR ROLLBACK. The drivers cannot ask SQLite whether a transaction is open, so this
   * tries BEGIN, which succeeds only if none is.
   */
  void noteFailure(CofferException failure) {
    if (writes && !isLost() && canBegin()) {
      lostBy = failure;
    }
  }

  /** Keeps the open transaction from committing what a failed statement has left half done. */
  void forbidCommit(CofferException failure) {
    lostBy = isOpen() ? failure : null;
  }

  private boolean canBegin() {
    try {
      session.connection.execute("BEGIN", Session.NO_ARGS);
      return true;
    } catch (CofferException stillInTransaction) {
      return false;
    }
  }

  void checkAlive() {
    if (lostBy != null) {
      throw new CofferException(
          "SQLite rolled this transaction back after an earlier failure, so nothing of it is stored. Let that failure end the transaction, then start a new one.",
          lostBy);
    }
  }
}
