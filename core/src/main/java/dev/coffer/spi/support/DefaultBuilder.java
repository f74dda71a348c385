package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.NewConnection;
import dev.coffer.Receiver;
import dev.coffer.RowBinder;
import dev.coffer.RowMapper;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.StoreListener;
import dev.coffer.TimeSource;
import dev.coffer.internal.dao.HostedBuilder;
import dev.coffer.internal.engine.ConnectHooks;
import dev.coffer.internal.engine.Host;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.files.FirstOpen;
import dev.coffer.internal.files.Seed;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.History;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.io.File;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Collects a store's options. */
final class DefaultBuilder<S extends Store> extends Settings.Builder
    implements StoreBuilder<S>, MigrationTestAccess, HostedBuilder {
  private final Blueprint<S> blueprint;
  private final Driver driver;
  private final List<StoreListener<Store>> listeners = new ArrayList<>();
  private Opening opening;
  private @Nullable Seed seed;

  DefaultBuilder(Blueprint<S> blueprint, Driver driver) {
    this.blueprint = blueprint;
    this.driver = driver;
    opening = blueprint.opening();
    access = opening.access();
  }

  @Override
  public StoreBuilder<S> allowMainThreadQueries() {
    allowMainThread = true;
    return this;
  }

  @Override
  @SuppressWarnings("NullAway") // It does not see that the transform may return null.
  public StoreBuilder<S> readOnly() {
    access = Driver.Access.READ;
    opening = opening.readOnly();
    readableCopy = FirstOpen::copyIfFolderIsReadOnly;
    return this;
  }

  @Override
  public StoreBuilder<S> withoutWal() {
    wal = false;
    return this;
  }

  @Override
  public StoreBuilder<S> busyTimeout(long timeout, TimeUnit unit) {
    if (timeout < 0) {
      throw new IllegalArgumentException(
          "The timeout must not be negative, but is " + timeout + ".");
    }
    timeoutMillis = unit.toMillis(timeout);
    return this;
  }

  @Override
  public StoreBuilder<S> logger(Receiver<String> logger) {
    this.logger = requireNonNull(logger, "logger");
    return this;
  }

  @Override
  public StoreBuilder<S> logValues() {
    logValues = true;
    return this;
  }

  @Override
  public StoreBuilder<S> clock(TimeSource clock) {
    this.clock = requireNonNull(clock, "clock");
    return this;
  }

  @Override
  public StoreBuilder<S> queryExecutor(Executor executor) {
    queryExecutor = requireNonNull(executor, "executor");
    return this;
  }

  @Override
  public StoreBuilder<S> callbackExecutor(Executor executor) {
    callbackExecutor = requireNonNull(executor, "executor");
    return this;
  }

  @Override
  public <T> StoreBuilder<S> readWith(Class<T> type, RowMapper<T> reader) {
    rowMappers.put(type, requireNonNull(reader, "reader"));
    return this;
  }

  @Override
  public <T> StoreBuilder<S> writeWith(Class<T> type, RowBinder<T> writer) {
    rowBinders.put(type, requireNonNull(writer, "writer"));
    return this;
  }

  @Override
  @SuppressWarnings("unchecked") // It is called only with the store that this builder opens.
  public StoreBuilder<S> listener(StoreListener<? super S> listener) {
    listeners.add((StoreListener<Store>) requireNonNull(listener, "listener"));
    return this;
  }

  @Override
  public StoreBuilder<S> onConnect(Receiver<NewConnection> hook) {
    hooks = new ConnectHooks(hooks, requireNonNull(hook, "hook"));
    return this;
  }

  @Override
  public StoreBuilder<S> refuseDowngrade() {
    refuseDowngrade = true;
    return this;
  }

  @Override
  public StoreBuilder<S> setAsideUnfitRows() {
    setAsideUnfitRows = true;
    return this;
  }

  @Override
  public StoreBuilder<S> createFrom(Callable<InputStream> source) {
    return startFrom(Seed.from(requireNonNull(source, "source")), 0);
  }

  @Override
  public StoreBuilder<S> createFrom(File file) {
    return startFrom(Seed.from(file), 0);
  }

  @Override
  public StoreBuilder<S> createFrom(Callable<InputStream> source, int version) {
    return startFrom(Seed.from(requireNonNull(source, "source")), checked(version));
  }

  private int checked(int version) {
    if (version < 1 || version > blueprint.version()) {
      throw new IllegalArgumentException(
          String.format(
              "The version of a prepackaged database must be from 1 to %s, but is %s.",
              blueprint.version(), version));
    }
    return version;
  }

  @Override
  public StoreBuilder<S> createFrom(File file, int version) {
    return startFrom(Seed.from(file), checked(version));
  }

  private StoreBuilder<S> startFrom(Seed.Source source, int version) {
    Seed made =
        new Seed(
            source,
            copy -> {
              if (access != Driver.Access.READ) {
                blueprint.opening().stamp(copy, blueprint, version);
              }
            });
    seed = made;
    beforeConnect = made::copyIfMissing;
    return this;
  }

  @Override
  public StoreBuilder<S> syncEveryCommit() {
    syncsCommits = true;
    return this;
  }

  @Override
  public StoreBuilder<S> withoutCommitSync() {
    syncsCommits = false;
    return this;
  }

  @Override
  public StoreBuilder<S> moveAsideIfCorrupt() {
    recovery = FirstOpen::moveAsideIfDamaged;
    return this;
  }

  /** Makes the store, and leaves its file alone. */
  private Backend assemble() {
    return new Backend(blueprint, opening, driver, new Settings(this), seed, listeners);
  }

  @Override
  public History history() {
    return new Declaration(blueprint, null).history();
  }

  @Override
  public List<Class<?>> entities() {
    List<Class<?>> entities = new ArrayList<>();
    for (TableMapping<?, ?> mapping : new Declaration(blueprint, null).tables.keySet()) {
      entities.add(mapping.type());
    }
    return entities;
  }

  @Override
  public Store openAt(int version) {
    if (version == blueprint.version()) {
      return open();
    }
    Opening earlier = MigratingOpening.at(history().from(version).get(0));
    // Today's listeners would use today's tables.
    List<StoreListener<Store>> none = Collections.emptyList();
    return open(new Backend(blueprint, earlier, driver, new Settings(this), seed, none));
  }

  @Override
  @SuppressWarnings("unchecked") // The blueprint has made it.
  public S open() {
    return (S) open(assemble());
  }

  private static Store open(Backend backend) {
    if (backend.engine.mayBlock()) {
      backend.engine.onWriter(session -> true);
    }
    return backend.store();
  }

  @Override
  public Catalog buildFor(Host host, boolean onAppsLibrary, @Nullable Executor writeExecutor) {
    this.host = host;
    beforeConnect = host::beforeConnect;
    keepJournal = onAppsLibrary;
    oneConnection = onAppsLibrary;
    this.writeExecutor = writeExecutor;
    return assemble().catalog;
  }
}
