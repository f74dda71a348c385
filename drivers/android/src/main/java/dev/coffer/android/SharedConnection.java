package dev.coffer.android;

import android.database.sqlite.SQLiteTransactionListener;
import dev.coffer.CofferException;
import dev.coffer.internal.sql.Names;
import org.jspecify.annotations.Nullable;

/**
 * The connection to a SQLiteDatabase that the app has wrapped. It runs each statement on that
 * database's writing connection, since only that one has Coffer's temporary tables. Inside a
 * transaction of the app's, Coffer's own transaction is a savepoint.
 */
final class SharedConnection extends AndroidConnection implements SQLiteTransactionListener {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "shared";

  private final SharedDatabase shared;
  private Runnable release = () -> {};
  private boolean nested;

  /**
   * Whether a nested Android transaction is open with this object as its listener. That is how
   * Coffer learns that the app's own transaction has failed inside Coffer's.
   */
  private boolean listening;

  private boolean failedInside;

  SharedConnection(SharedDatabase shared) {
    super(shared.database, shared.file, false);
    this.shared = shared;
  }

  @Override
  public void begin(boolean write) {
    release = shared.hold();
    nested = !shared.isHeld();
    try {
      execute(nested ? "SAVEPOINT " + SAVEPOINT : write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
    } catch (RuntimeException e) {
      endHold();
      throw e;
    }
    failedInside = false;
    if (database.inTransaction()) {
      database.beginTransactionWithListenerNonExclusive(this);
      listening = true;
    }
  }

  @Override
  public void commit() {
    stopListening();
    if (failedInside) {
      throw new CofferException(
          "A transaction of the SQLiteDatabase ended inside this one without setTransactionSuccessful(). By Android's rule that rolls back both, so nothing is stored.");
    }
    execute(nested ? "RELEASE " + SAVEPOINT : "COMMIT", NO_ARGS);
    endHold();
  }

  @Override
  public void rollback() {
    try {
      stopListening();
      if (nested) {
        rollBackSavepoint();
      } else {
        execute("ROLLBACK", NO_ARGS);
      }
    } finally {
      endHold();
    }
  }

  private void rollBackSavepoint() {
    try {
      execute("ROLLBACK TO " + SAVEPOINT, NO_ARGS);
      execute("RELEASE " + SAVEPOINT, NO_ARGS);
    } catch (CofferException e) {
      // SQLite has rolled back the app's transaction too. Let a nested Android transaction fail, so
      // that the app cannot commit the rest of its work without the part that was lost.
      if (database.inTransaction()) {
        database.beginTransactionNonExclusive();
        database.endTransaction();
      }
      throw e;
    }
  }

  private void endHold() {
    Runnable once = release;
    release = () -> {};
    once.run();
  }

  private void stopListening() {
    if (listening) {
      listening = false;
      database.setTransactionSuccessful();
      database.endTransaction();
    }
  }

  @Override
  public void onBegin() {}

  @Override
  public void onCommit() {}

  @Override
  public void onRollback() {
    failedInside = true;
  }

  @Override
  long run(String sql, @Nullable Object[] args, boolean wantRowid) {
    Runnable done = shared.hold();
    try {
      return super.run(sql, args, wantRowid);
    } finally {
      done.run();
    }
  }

  @Override
  public WindowCursor window(String sql, @Nullable Object[] args) {
    Runnable done = shared.hold();
    try {
      return super.window(sql, args);
    } finally {
      done.run();
    }
  }

  @Override
  public boolean isPool() {
    return true;
  }

  @Override
  public void close() {
    closeStatements();
  }
}
