package dev.coffer.android;

import static java.util.Objects.requireNonNull;

import android.content.Context;
import android.content.ContextWrapper;
import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import android.os.Build;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.android.internal.MainThread;
import dev.coffer.android.internal.OldFileSystem;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.Driver;
import dev.coffer.spi.FileSystem;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Connects to the platform's SQLite. Creating a driver touches no disk. Thread-safe. */
public final class AndroidDriver implements Driver {
  private final @Nullable Context context;
  private final @Nullable File file;
  private final @Nullable SharedDatabase shared;
  private final boolean localized;

  /** If there is a context, {@code file} is only a name within its database folder. */
  private AndroidDriver(
      @Nullable Context context,
      @Nullable File file,
      @Nullable SharedDatabase shared,
      boolean localized) {
    this.context = context;
    this.file = file;
    this.shared = shared;
    this.localized = localized;
  }

  /**
   * Returns a driver for a file in the app's database folder, where {@code SQLiteOpenHelper} and
   * Room keep theirs.
   */
  public static AndroidDriver named(Context context, String name) {
    return new AndroidDriver(
        lasting(requireNonNull(context, "context")), new File(name), null, false);
  }

  /**
   * Keeping an activity or service would leak it, also within a wrapper. Any other context is kept
   * as given, since it may use other storage than the application's.
   */
  private static Context lasting(Context given) {
    for (Context each = given;
        each instanceof ContextWrapper;
        each = ((ContextWrapper) each).getBaseContext()) {
      if (each instanceof android.app.Activity || each instanceof android.app.Service) {
        return requireNonNull(given.getApplicationContext(), "context");
      }
    }
    return given;
  }

  /** Returns a driver for any file, which is created with its folders if the database migrates. */
  public static AndroidDriver file(File file) {
    return new AndroidDriver(null, file.getAbsoluteFile(), null, false);
  }

  /**
   * Returns a driver that gives each store an empty database of its own, until that store is
   * closed.
   */
  public static AndroidDriver inMemory() {
    return new AndroidDriver(null, null, null, false);
  }

  /**
   * Returns a driver for a database that the app has open. Coffer joins the app's transactions, and
   * leaves the database open, with its settings, its version and the tables that no class maps.
   */
  public static AndroidDriver wrap(SQLiteDatabase database) {
    SharedDatabase shared = new SharedDatabase(database);
    return new AndroidDriver(null, shared.file, shared, true);
  }

  /**
   * Returns a driver whose connections also have the collations {@code LOCALIZED} and {@code
   * PHONEBOOK}. Android then records the locale in the table {@code android_metadata}, and rebuilds
   * their indexes when it changes.
   */
  public AndroidDriver withLocalizedCollations() {
    return new AndroidDriver(context, file, shared, true);
  }

  /** Returns an asset as the source of {@code StoreBuilder.createFrom}. */
  public static Callable<InputStream> asset(Context context, String name) {
    android.content.res.AssetManager assets = context.getAssets();
    return () -> assets.open(name);
  }

  @Override
  public Driver forFile(File other) {
    return new AndroidDriver(null, other.getAbsoluteFile(), null, localized);
  }

  @Override
  public boolean isShared() {
    return shared != null;
  }

  @Override
  public Runnable hold() {
    return shared == null ? () -> {} : shared.hold();
  }

  @Override
  public @Nullable File file() {
    // The path is resolved here and not in named(), because getDatabasePath creates the folder.
    return context == null || file == null ? file : context.getDatabasePath(file.getPath());
  }

  @Override
  public SqlConnection connect(Access wanted, boolean wal) {
    File path = file();
    if (shared != null) {
      return new SharedConnection(shared);
    }
    if (path != null) {
      SqlErrors.checkFile(path, wanted);
    }
    // Android refuses to open a write-protected file for writing. Open it read-only, as SQLite
    // itself would, so that reads work and a write fails with the real cause.
    Access access = path != null && path.exists() && !path.canWrite() ? Access.READ : wanted;
    // Without ENABLE_WRITE_AHEAD_LOGGING Android keeps one connection, and leaves pooling to
    // Coffer.
    int flags =
        (localized ? 0 : SQLiteDatabase.NO_LOCALIZED_COLLATORS)
            | (access == Access.READ ? SQLiteDatabase.OPEN_READONLY : SQLiteDatabase.OPEN_READWRITE)
            | (access == Access.CREATE ? SQLiteDatabase.CREATE_IF_NECESSARY : 0);
    try {
      boolean ownJournal = path != null && access != Access.READ && Build.VERSION.SDK_INT >= 28;
      SQLiteDatabase database =
          ownJournal
              ? open(requireNonNull(path), flags, wal)
              : SQLiteDatabase.openDatabase(
                  path == null ? ":memory:" : path.getPath(), null, flags, AndroidDriver::keepFile);
      database.setMaxSqlCacheSize(SQLiteDatabase.MAX_SQL_CACHE_SIZE);
      return new AndroidConnection(database, path, Build.VERSION.SDK_INT >= 35);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, path);
    }
  }

  @AboveApi21
  private static SQLiteDatabase open(File path, int flags, boolean wal) {
    // From API 33, asking for WAL would start a pool of connections, and asking for nothing leaves
    // the file's mode as it is.
    String mode = Build.VERSION.SDK_INT >= 33 ? "" : wal ? "WAL" : "DELETE";
    return SQLiteDatabase.openDatabase(
        path,
        new SQLiteDatabase.OpenParams.Builder()
            .setOpenFlags(flags)
            .setJournalMode(mode)
            .setErrorHandler(AndroidDriver::keepFile)
            .build());
  }

  /** Stands in for Android's handler, which deletes a damaged file. The exception still follows. */
  @SuppressWarnings("UnusedVariable")
  private static void keepFile(SQLiteDatabase damaged) {}

  @Override
  public boolean isMainThread() {
    return MainThread.isCurrent();
  }

  @Override
  public Executor mainThread() {
    return MainThread.executor();
  }

  @Override
  public FileSystem fileSystem() {
    return OldFileSystem.isNeeded() ? new OldFileSystem() : Driver.super.fileSystem();
  }
}
