package dev.coffer.room.internal;

import static java.util.Objects.requireNonNull;

import androidx.sqlite.db.SupportSQLiteOpenHelper;
import dev.coffer.android.AndroidDriver;
import dev.coffer.spi.Driver;
import dev.coffer.spi.FileSystem;
import dev.coffer.spi.SqlConnection;
import java.io.File;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The driver of a Room database. It connects through the platform's SQLite, or through the app's
 * {@code openHelperFactory} if there is one.
 *
 * <p>Coffer's engine refuses any work on the main thread, but Room allows some, such as raw SQL
 * through the open helper. During such a call, {@link #isMainThread} answers false.
 */
public final class AppDriver implements Driver {
  final AndroidDriver platform;
  private final Options options;
  private final int version;
  private final boolean wal;

  /** Whether the main thread is in a call that it may make. No other thread uses this field. */
  private boolean exempt;

  public AppDriver(Options options, int version) {
    this(
        options.name == null
            ? AndroidDriver.inMemory()
            : AndroidDriver.named(options.context, options.name),
        options,
        version,
        options.wal);
  }

  private AppDriver(AndroidDriver platform, Options options, int version, boolean wal) {
    this.platform = platform.withLocalizedCollations();
    this.options = options;
    this.version = version;
    this.wal = wal;
  }

  @Override
  public SqlConnection connect(Access access, boolean wantsWal) {
    SqlConnection connection =
        options.factory == null ? platform.connect(access, wantsWal) : connect(options.factory);
    return options.statementListener == null
        ? connection
        : new ReportingConnection(connection, options.statementListener);
  }

  private SqlConnection connect(SupportSQLiteOpenHelper.Factory factory) {
    File file = file();
    boolean own = file == null || file.equals(options.context.getDatabasePath(options.name));
    return FactoryConnection.open(
        factory,
        options.context,
        own ? options.name : requireNonNull(file).getPath(),
        file,
        version,
        wal);
  }

  @Override
  public @Nullable File file() {
    return platform.file();
  }

  @Override
  public boolean mayBeEncrypted() {
    return options.factory != null;
  }

  @Override
  public Driver forFile(File file) {
    return new AppDriver(AndroidDriver.file(file), options, version, false);
  }

  /**
   * Lets the main thread use the engine until {@link #endExemption}. Returns true if the caller
   * must end the exemption, and false on another thread or if the exemption is in force already.
   */
  boolean exemptMainThread() {
    if (!isMainThread()) {
      return false;
    }
    exempt = true;
    return true;
  }

  void endExemption() {
    exempt = false;
  }

  @Override
  public boolean isMainThread() {
    return platform.isMainThread() && !exempt;
  }

  @Override
  public Executor mainThread() {
    return platform.mainThread();
  }

  @Override
  public FileSystem fileSystem() {
    return platform.fileSystem();
  }
}
