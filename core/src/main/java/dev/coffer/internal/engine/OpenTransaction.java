package dev.coffer.internal.engine;

import dev.coffer.CofferException;
import dev.coffer.internal.session.Session;

/**
 * A transaction, or a savepoint within one, that its thread ends in another call than the one that
 * began it.
 */
public final class OpenTransaction {
  public final Session session;
  private final Engine engine;
  private final Runnable unlock;
  private final boolean outermost;

  OpenTransaction(Engine engine, Session session, Runnable unlock) {
    this.engine = engine;
    this.session = session;
    this.unlock = unlock;
    this.outermost = !session.inTransaction();
    if (outermost) {
      engine.beforeWrite(session);
    }
    try {
      session.transaction.enter(true);
    } catch (Throwable failure) {
      if (outermost) {
        engine.afterWrite(session, false);
      }
      throw failure;
    }
  }

  /** Commits. If that fails, everything is rolled back. Either way the transaction has ended. */
  public void commit() {
    boolean committed = false;
    try {
      session.transaction.complete();
      committed = true;
    } finally {
      end(committed);
    }
  }

  public void rollBack() {
    CofferException failure = new CofferException("The transaction could not be rolled back.");
    try {
      session.transaction.abandon(failure);
    } finally {
      end(false);
    }
    if (failure.getSuppressed().length > 0) {
      throw failure;
    }
  }

  private void end(boolean committed) {
    try {
      if (outermost) {
        engine.afterWrite(session, committed);
      }
    } finally {
      unlock.run();
    }
  }
}
