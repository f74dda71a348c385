package dev.coffer.androidxsqlite;

import static java.util.Objects.requireNonNull;

import android.content.Context;
import android.os.Looper;
import androidx.sqlite.SQLiteDriver;
import androidx.sqlite.driver.AndroidSQLiteDriver;
import androidx.sqlite.driver.bundled.BundledSQLiteDriver;
import dev.coffer.android.AndroidDriver;
import dev.coffer.android.internal.MainThread;
import dev.coffer.android.internal.OldFileSystem;
import dev.coffer.internal.driver.OpenFlags;
import dev.coffer.spi.Driver;
import dev.coffer.spi.FileSystem;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Connects through an {@code androidx.sqlite.SQLiteDriver}, on Android or the JVM. Creating a
 * driver touches no disk. Thread-safe.
 *
 * <pre>{@code
 * Notebook db = CofferNotebook.open(AndroidxDriver.named(new BundledSQLiteDriver(), context, "notes.db"));
 * }</pre>
 */
public final class AndroidxDriver implements Driver {
  private static final boolean HAS_MAIN_THREAD = hasMainThread();

  private final SQLiteDriver sqlite;
  private final Place place;

  /** Gives the file, or null for a database in memory. */
  private interface Place {
    @Nullable File file();
  }

  private AndroidxDriver(SQLiteDriver sqlite, Place place) {
    this.sqlite = requireNonNull(sqlite, "sqlite");
    this.place = place;
  }

  /**
   * Returns a driver for a file in the app's database folder, where {@code SQLiteOpenHelper} and
   * Room keep theirs.
   */
  public static AndroidxDriver named(SQLiteDriver sqlite, Context context, String name) {
    return new AndroidxDriver(sqlite, AndroidDriver.named(context, name)::file);
  }

  /** Returns a driver for any file, which is created with its folders if the database migrates. */
  public static AndroidxDriver file(SQLiteDriver sqlite, File file) {
    File absolute = file.getAbsoluteFile();
    return new AndroidxDriver(sqlite, () -> absolute);
  }

  /**
   * Returns a driver that gives each store an empty database of its own, until that store is
   * closed.
   */
  public static AndroidxDriver inMemory(SQLiteDriver sqlite) {
    return new AndroidxDriver(sqlite, () -> null);
  }

  @Override
  public SqlConnection connect(Access access, boolean wal) {
    File file = file();
    if (isAndroidsOwn()) {
      return (file == null ? AndroidDriver.inMemory() : AndroidDriver.file(file))
          .withLocalizedCollations()
          .connect(access, wal);
    }
    if (hasPool()) {
      throw new IllegalArgumentException(
          sqlite.getClass().getName()
              + " has a pool of its own, and would run the statements of one call on different connections. Give the driver that it wraps, or use AndroidDriver or SqlCipherDriver.");
    }
    if (file != null) {
      SqlErrors.checkFile(file, access);
    }
    String name = file == null ? ":memory:" : file.getPath();
    try {
      return isBundled()
          ? new AndroidxConnection(
              ((BundledSQLiteDriver) sqlite).open(name, OpenFlags.of(access)), file, true)
          : new AndroidxConnection(sqlite.open(name), file, false);
    } catch (RuntimeException e) {
      throw AndroidxErrors.translate(e, file);
    }
  }

  private boolean hasPool() {
    try {
      return sqlite.hasConnectionPool();
    } catch (NoSuchMethodError beforeVersion26) {
      return false;
    }
  }

  /**
   * Returns whether the driver is the one for the platform's SQLite. That driver would delete a
   * damaged file, so Coffer uses {@link AndroidDriver} in its place.
   */
  private boolean isAndroidsOwn() {
    try {
      return sqlite instanceof AndroidSQLiteDriver;
    } catch (NoClassDefFoundError notInTheApp) {
      return false;
    }
  }

  /** Returns whether the driver is the bundled one, which alone can open a file read-only. */
  private boolean isBundled() {
    try {
      return sqlite instanceof BundledSQLiteDriver;
    } catch (NoClassDefFoundError notInTheApp) {
      return false;
    }
  }

  @Override
  public @Nullable File file() {
    return place.file();
  }

  @Override
  public Driver forFile(File other) {
    return file(sqlite, other);
  }

  private static boolean hasMainThread() {
    try {
      return Looper.getMainLooper() != null;
    } catch (LinkageError | RuntimeException notOnAndroid) {
      // A JVM lacks the class, and a local unit test has one whose methods throw.
      return false;
    }
  }

  @Override
  public boolean isMainThread() {
    return HAS_MAIN_THREAD && MainThread.isCurrent();
  }

  @Override
  public @Nullable Executor mainThread() {
    return HAS_MAIN_THREAD ? MainThread.executor() : null;
  }

  @Override
  public FileSystem fileSystem() {
    return HAS_MAIN_THREAD && OldFileSystem.isNeeded()
        ? new OldFileSystem()
        : Driver.super.fileSystem();
  }
}
