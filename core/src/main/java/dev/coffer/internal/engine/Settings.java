package dev.coffer.internal.engine;

import dev.coffer.Receiver;
import dev.coffer.RowBinder;
import dev.coffer.RowMapper;
import dev.coffer.TimeSource;
import dev.coffer.Transform;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.session.StatementLog;
import dev.coffer.spi.Driver;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The options of a store. Immutable. */
public final class Settings {
  public final boolean allowMainThread;
  public final Driver.Access access;
  public final long timeoutMillis;
  public final TimeSource clock;
  public final boolean refuseDowngrade;
  public final boolean setAsideUnfitRows;
  final StatementLog log;
  final boolean wal;
  final boolean syncsCommits;

  /** Whether the file keeps its journal mode, whatever {@link #wal} says. */
  final boolean keepJournal;

  /** Whether reads share the writer's connection even with a write-ahead log. */
  final boolean oneConnection;

  public final @Nullable Executor queryExecutor;
  public final @Nullable Executor callbackExecutor;

  /** Where enqueued writes run, if not on the query executor. */
  public final @Nullable Executor writeExecutor;

  /** The app's own code that reads the rows of a class, in place of the generated code. */
  public final Map<Class<?>, RowMapper<?>> rowMappers;

  /** The app's own code that binds the objects of a class, in place of the generated code. */
  public final Map<Class<?>, RowBinder<?>> rowBinders;

  // Only the builder method of its feature sets each of the rest, so that a shrinker drops the code
  // of a feature that the app never asks for.

  public final @Nullable Host host;

  /** Puts a first file in place, before the connection that checks or migrates the schema. */
  final @Nullable Receiver<Engine> beforeConnect;

  final @Nullable ConnectHooks hooks;
  final @Nullable Recovery recovery;

  /** Gives a copy of a file that cannot be opened where it lies, or null. Closing deletes it. */
  final @Nullable Transform<Engine, @Nullable Scratch> readableCopy;

  /** The defaults, which a store's builder extends and changes. */
  public static class Builder {
    protected boolean allowMainThread;
    protected Driver.Access access = Driver.Access.CREATE;
    protected long timeoutMillis = 10_000;
    protected TimeSource clock = System::currentTimeMillis;
    protected boolean refuseDowngrade;
    protected boolean setAsideUnfitRows;
    protected @Nullable Receiver<String> logger;
    protected boolean logValues;
    protected boolean wal = true;
    protected boolean syncsCommits = true;
    protected boolean keepJournal;
    protected boolean oneConnection;
    protected @Nullable Executor queryExecutor;
    protected @Nullable Executor callbackExecutor;
    protected @Nullable Executor writeExecutor;
    protected final Map<Class<?>, RowMapper<?>> rowMappers = new HashMap<>();
    protected final Map<Class<?>, RowBinder<?>> rowBinders = new HashMap<>();
    protected @Nullable Host host;
    protected @Nullable Receiver<Engine> beforeConnect;
    protected @Nullable ConnectHooks hooks;
    protected @Nullable Recovery recovery;
    protected @Nullable Transform<Engine, @Nullable Scratch> readableCopy;
  }

  public Settings(Builder chosen) {
    allowMainThread = chosen.allowMainThread;
    access = chosen.access;
    timeoutMillis = chosen.timeoutMillis;
    clock = chosen.clock;
    refuseDowngrade = chosen.refuseDowngrade;
    setAsideUnfitRows = chosen.setAsideUnfitRows;
    wal = chosen.wal;
    syncsCommits = chosen.syncsCommits;
    keepJournal = chosen.keepJournal;
    oneConnection = chosen.oneConnection;
    queryExecutor = chosen.queryExecutor;
    callbackExecutor = chosen.callbackExecutor;
    writeExecutor = chosen.writeExecutor;
    host = chosen.host;
    beforeConnect = chosen.beforeConnect;
    hooks = chosen.hooks;
    recovery = chosen.recovery;
    readableCopy = chosen.readableCopy;
    log = new StatementLog(chosen.logger, chosen.logValues);
    rowMappers = Collections.unmodifiableMap(new HashMap<>(chosen.rowMappers));
    rowBinders = Collections.unmodifiableMap(new HashMap<>(chosen.rowBinders));
  }

  /** Returns the options for work on a file without a store. The file keeps its journal mode. */
  public static Settings withoutStore(Driver.Access access, @Nullable ConnectHooks hooks) {
    Builder chosen = new Builder();
    chosen.access = access;
    chosen.hooks = hooks;
    chosen.keepJournal = true;
    return new Settings(chosen);
  }

  /** Returns the options for migrating a file that is thrown away afterwards. */
  public Settings forDraft() {
    Builder chosen = new Builder();
    chosen.allowMainThread = true;
    chosen.clock = clock;
    chosen.hooks = hooks;
    chosen.keepJournal = true;
    chosen.setAsideUnfitRows = true;
    chosen.rowMappers.putAll(rowMappers);
    return new Settings(chosen);
  }
}
