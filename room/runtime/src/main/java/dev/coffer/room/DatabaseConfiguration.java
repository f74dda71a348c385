package dev.coffer.room;

import android.content.Context;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.upgrade.OpeningOptions;
import org.jspecify.annotations.Nullable;

/** The options that were set on the builder. {@link RoomDatabase#init} receives them. */
public final class DatabaseConfiguration {
  public final Context context;

  /** The file's name, or null for a database in memory. */
  public final @Nullable String name;

  public final boolean allowMainThreadQueries;
  public final RoomDatabase.JournalMode journalMode;
  final Options options;
  final OpeningOptions opening;

  DatabaseConfiguration(Options options, OpeningOptions opening) {
    this.options = options;
    this.opening = opening;
    this.context = options.context;
    this.name = options.name;
    this.allowMainThreadQueries = options.allowMainThread;
    this.journalMode =
        options.wal
            ? RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING
            : RoomDatabase.JournalMode.TRUNCATE;
  }
}
