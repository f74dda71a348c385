package dev.coffer.internal.engine;

import dev.coffer.Receiver;
import dev.coffer.RowBinder;
import dev.coffer.RowMapper;
import dev.coffer.TimeSource;
import dev.coffer.spi.Driver;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The options of a store. The builder changes them; an engine takes a copy. */
public final class Settings {
  public boolean allowMainThread;
  public Driver.Access access = Driver.Access.CREATE;
  public boolean wal = true;
  public long timeoutMillis = 10_000;
  public @Nullable Receiver<String> logger;
  public boolean logValues;
  public TimeSource clock = System::currentTimeMillis;

  /** Whether the file keeps its journal mode, whatever {@link #wal} says. */
  public boolean keepJournal;

  public boolean syncEveryCommit;
  public boolean refuseDowngrade;
  public boolean setAsideUnfitRows;

  /** Whether a thread waits for the writer without a timeout, and in spite of interrupts. */
  public boolean waitsForever;

  /** Whether reads share the writer's connection even with a write-ahead log. */
  public boolean oneConnection;

  /** Whether the driver may encrypt without saying so, as a Room app's own open helper may. */
  public boolean mayBeEncrypted;

  public @Nullable Host host;

  // Only the builder method of its feature sets each of the next four, so that a shrinker drops
  // the code of a feature that the app never asks for.

  /**
   * Runs before the connection that checks or migrates the schema, to put a first file in place.
   */
  public @Nullable Receiver<Engine> beforeConnect;

  public @Nullable ConnectHooks hooks;
  public @Nullable Recovery recovery;

  public @Nullable ReadableCopy readableCopy;

  public @Nullable Executor queryExecutor;

  /** Where enqueued writes run, if not on the query executor. */
  public @Nullable Executor writeExecutor;

  public @Nullable Executor callbackExecutor;

  /** The app's own code that reads the rows of a class, in place of the generated code. */
  public final Map<Class<?>, RowMapper<?>> rowMappers = new HashMap<>();

  /** The app's own code that binds the objects of a class, in place of the generated code. */
  public final Map<Class<?>, RowBinder<?>> rowBinders = new HashMap<>();

  Settings copy() {
    Settings copy = new Settings();
    copy.allowMainThread = allowMainThread;
    copy.access = access;
    copy.wal = wal;
    copy.timeoutMillis = timeoutMillis;
    copy.logger = logger;
    copy.logValues = logValues;
    copy.clock = clock;
    copy.queryExecutor = queryExecutor;
    copy.callbackExecutor = callbackExecutor;
    copy.rowMappers.putAll(rowMappers);
    copy.rowBinders.putAll(rowBinders);
    copy.syncEveryCommit = syncEveryCommit;
    copy.refuseDowngrade = refuseDowngrade;
    copy.setAsideUnfitRows = setAsideUnfitRows;
    copy.beforeConnect = beforeConnect;
    copy.recovery = recovery;
    copy.readableCopy = readableCopy;
    copy.keepJournal = keepJournal;
    copy.waitsForever = waitsForever;
    copy.oneConnection = oneConnection;
    copy.host = host;
    copy.hooks = hooks;
    copy.mayBeEncrypted = mayBeEncrypted;
    copy.writeExecutor = writeExecutor;
    return copy;
  }
}
