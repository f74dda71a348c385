package dev.coffer.room.internal;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteTransactionListener;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.OpenTransaction;
import java.util.ArrayDeque;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Nests transactions as Android does. Only the outermost is SQLite's, and it commits only if every
 * one inside it was marked successful.
 *
 * <p>For example, a {@code runInTransaction} that throws dooms the transaction around it, even if
 * the app catches the exception.
 */
public final class Transactions {
  private final Engine engine;
  private final EngineCalls calls;

  /**
   * The open transactions, innermost first. Only the thread that has the writer uses this field and
   * the next.
   */
  private final ArrayDeque<Level> levels = new ArrayDeque<>();

  private @Nullable OpenTransaction outermost;

  Transactions(Engine engine, EngineCalls calls) {
    this.engine = engine;
    this.calls = calls;
  }

  /** Returns whether the calling thread is in one of these transactions. */
  public boolean isOpen() {
    return engine.isWriting() && !levels.isEmpty();
  }

  /** Returns whether a transaction inside the innermost one has failed. */
  public boolean isDoomed() {
    return innermost().failedInside;
  }

  public void begin(@Nullable SQLiteTransactionListener listener) {
    if (isOpen()) {
      checkUnmarked();
    } else {
      outermost = calls.run(engine::begin);
    }
    levels.push(new Level(listener));
    if (listener != null) {
      try {
        listener.onBegin();
      } catch (RuntimeException e) {
        leave(false);
        throw e;
      }
    }
  }

  public void markSuccessful() {
    checkUnmarked();
    innermost().successful = true;
  }

  public void end() {
    Level level = innermost();
    boolean keep = false;
    try {
      boolean successful = level.successful && !level.failedInside;
      if (level.listener != null && successful) {
        level.listener.onCommit();
      } else if (level.listener != null) {
        level.listener.onRollback();
      }
      keep = successful;
    } finally {
      leave(keep);
    }
  }

  private void leave(boolean keep) {
    levels.pop();
    if (!levels.isEmpty()) {
      levels.element().failedInside |= !keep;
      return;
    }
    OpenTransaction ending = requireNonNull(outermost);
    outermost = null;
    calls.run(
        () -> {
          if (keep) {
            ending.commit();
          } else {
            ending.rollBack();
          }
          return true;
        });
  }

  /** Runs work as a transaction of its own. What it throws passes through. */
  public <R extends @Nullable Object> R run(Callable<R> work) {
    begin(null);
    try {
      R result = Unchecked.call(work);
      markSuccessful();
      return result;
    } finally {
      end();
    }
  }

  /**
   * Like {@link #run}, but adds no level to a transaction that is open. So the app can catch a
   * failure of the work, and still commit the rest.
   */
  public <R extends @Nullable Object> R join(Callable<R> work) {
    return isOpen() ? Unchecked.call(work) : run(work);
  }

  private Level innermost() {
    if (!isOpen()) {
      throw new IllegalStateException(
          "Cannot perform this operation because there is no current transaction on this thread.");
    }
    return levels.element();
  }

  private void checkUnmarked() {
    if (innermost().successful) {
      throw new IllegalStateException(
          "The transaction has been marked successful already. Call endTransaction() next.");
    }
  }

  private static final class Level {
    final @Nullable SQLiteTransactionListener listener;
    boolean successful;
    boolean failedInside;

    Level(@Nullable SQLiteTransactionListener listener) {
      this.listener = listener;
    }
  }
}
