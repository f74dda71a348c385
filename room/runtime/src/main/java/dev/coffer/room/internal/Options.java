package dev.coffer.room.internal;

import android.app.ActivityManager;
import android.content.Context;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import dev.coffer.internal.files.FirstOpen;
import dev.coffer.room.Migration;
import dev.coffer.room.RoomDatabase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What an app has told the builder. */
public final class Options {
  public final Context context;
  public final @Nullable String name;
  public final List<Migration> migrations = new ArrayList<>();
  public final List<RoomDatabase.Callback> callbacks = new ArrayList<>();
  public final List<Object> specs = new ArrayList<>();
  public final List<Object> converters = new ArrayList<>();
  public boolean allowMainThread;
  public boolean multiInstance;
  public RoomDatabase.JournalMode journalMode = RoomDatabase.JournalMode.AUTOMATIC;
  public @Nullable Executor queryExecutor;
  public @Nullable Executor transactionExecutor;
  public RoomDatabase.@Nullable QueryCallback queryCallback;
  public SupportSQLiteOpenHelper.@Nullable Factory factory;

  /** How long connections may be idle before they are closed. If negative, they stay open. */
  public long autoCloseMillis = -1;

  public boolean wipesAlways;
  public boolean wipesOnDowngrade;
  public final Set<Integer> wipesFrom = new HashSet<>();
  public boolean dropsAllTables;
  public FirstOpen.@Nullable Source prepackaged;
  public RoomDatabase.@Nullable PrepackagedDatabaseCallback prepackagedCallback;

  public Options(Context context, @Nullable String name) {
    this.context = context;
    this.name = name;
  }

  public void startFrom(
      FirstOpen.Source source, RoomDatabase.@Nullable PrepackagedDatabaseCallback callback) {
    prepackaged = source;
    prepackagedCallback = callback;
  }

  /** Refuses options that contradict each other. */
  public void check() {
    if (name == null && (prepackaged != null || autoCloseMillis >= 0)) {
      throw new IllegalArgumentException(
          "A database in memory can neither start from a copy nor close by itself. Use Room.databaseBuilder.");
    }
    for (Migration migration : migrations) {
      if (wipesFrom.contains(migration.startVersion) || wipesFrom.contains(migration.endVersion)) {
        throw new IllegalArgumentException(
            "The migration from "
                + migration.startVersion
                + " to "
                + migration.endVersion
                + " has a version that fallbackToDestructiveMigrationFrom names too. Remove one of the two.");
      }
    }
  }

  /** Returns whether the app allows a destructive migration between these versions. */
  public boolean wipes(int from, int to) {
    return wipesAlways || (wipesOnDowngrade && from > to) || wipesFrom.contains(from);
  }

  public boolean usesWal() {
    if (journalMode != RoomDatabase.JournalMode.AUTOMATIC) {
      return journalMode == RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING;
    }
    Object system = context.getSystemService(Context.ACTIVITY_SERVICE);
    return system instanceof ActivityManager && !((ActivityManager) system).isLowRamDevice();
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
