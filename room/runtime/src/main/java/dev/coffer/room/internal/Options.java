package dev.coffer.room.internal;

import android.content.Context;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What an app has told the builder about its connections and threads. Immutable. */
public final class Options {
  /** Hears of each statement, with its bound values. */
  public interface StatementListener {
    void onStatement(String sql, List<@Nullable Object> args);
  }

  public final Context context;

  /** The file's name, or null for a database in memory. */
  public final @Nullable String name;

  public final List<Object> converters;
  public final boolean wal;
  public final boolean allowMainThread;
  public final @Nullable Executor queryExecutor;
  final @Nullable Executor transactionExecutor;
  final @Nullable StatementListener statementListener;
  final SupportSQLiteOpenHelper.@Nullable Factory factory;
  final boolean multiInstance;

  /** How long connections may be idle before they are closed. If negative, they stay open. */
  final long autoCloseMillis;

  public Options(
      Context context,
      @Nullable String name,
      List<Object> converters,
      boolean wal,
      boolean allowMainThread,
      @Nullable Executor queryExecutor,
      @Nullable Executor transactionExecutor,
      @Nullable StatementListener statementListener,
      SupportSQLiteOpenHelper.@Nullable Factory factory,
      boolean multiInstance,
      long autoCloseMillis) {
    this.context = context;
    this.name = name;
    this.converters = Collections.unmodifiableList(new ArrayList<>(converters));
    this.wal = wal;
    this.allowMainThread = allowMainThread;
    this.queryExecutor = queryExecutor == null ? transactionExecutor : queryExecutor;
    this.transactionExecutor = transactionExecutor;
    this.statementListener = statementListener;
    this.factory = factory;
    this.multiInstance = multiInstance;
    this.autoCloseMillis = autoCloseMillis;
  }

  /** Returns the last of the instances that is of a class, or null. */
  public static <T> @Nullable T instanceOf(Class<T> type, List<Object> instances) {
    T found = null;
    for (Object instance : instances) {
      found = type.isInstance(instance) ? type.cast(instance) : found;
    }
    return found;
  }

  /**
   * Like {@link #instanceOf}, but throws if there is no instance. The message tells the app to pass
   * one to the builder's {@code method}.
   */
  public static <T> T required(Class<T> type, List<Object> instances, String method) {
    T found = instanceOf(type, instances);
    if (found == null) {
      throw new IllegalArgumentException(
          "The database needs an instance of "
              + type.getName()
              + ". Pass one to "
              + method
              + " on the builder.");
    }
    return found;
  }
}
