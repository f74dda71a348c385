package dev.coffer.internal.store;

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
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.files.FirstOpen;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.Prepackaged;
import dev.coffer.internal.migration.history.History;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.io.File;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Collects a store's options. */
public final class DefaultBuilder<S extends Store>
    implements StoreBuilder<S>, MigrationTestAccess, HostedBuilder {
  private final StoreDesign<S> design;
  private final Driver driver;
  private final Settings settings = new Settings();
  private final List<StoreListener<? super S>> listeners = new ArrayList<>();

  public DefaultBuilder(StoreDesign<S> design, Driver driver) {
    this.design = design;
    this.driver = driver;
    settings.access = design.migrate ? Driver.Access.CREATE : Driver.Access.WRITE;
  }

  @Override
  public StoreBuilder<S> allowMainThreadQueries() {
    settings.allowMainThread = true;
    return this;
  }

  @Override
  public StoreBuilder<S> readOnly() {
    settings.access = Driver.Access.READ;
    settings.readableCopy = FirstOpen::copyIfFolderIsReadOnly;
    return this;
  }

  @Override
  public StoreBuilder<S> withoutWal() {
    settings.wal = false;
    return this;
  }

  @Override
  public StoreBuilder<S> busyTimeout(long timeout, TimeUnit unit) {
    if (timeout < 0) {
      throw new IllegalArgumentException(
          "The timeout must not be negative, but is " + timeout + ".");
    }
    settings.timeoutMillis = unit.toMillis(timeout);
    return this;
  }

  @Override
  public StoreBuilder<S> logger(Receiver<String> logger) {
    settings.logger = requireNonNull(logger, "logger");
    return this;
  }

  @Override
  public StoreBuilder<S> logValues() {
    settings.logValues = true;
    return this;
  }

  @Override
  public StoreBuilder<S> clock(TimeSource clock) {
    settings.clock = requireNonNull(clock, "clock");
    return this;
  }

  @Override
  public StoreBuilder<S> queryExecutor(Executor executor) {
    settings.queryExecutor = requireNonNull(executor, "executor");
    return this;
  }

  @Override
  public StoreBuilder<S> callbackExecutor(Executor executor) {
    settings.callbackExecutor = requireNonNull(executor, "executor");
    return this;
  }

  @Override
  public <T> StoreBuilder<S> readWith(Class<T> type, RowMapper<T> reader) {
    settings.rowMappers.put(type, requireNonNull(reader, "reader"));
    return this;
  }

  @Override
  public <T> StoreBuilder<S> writeWith(Class<T> type, RowBinder<T> writer) {
    settings.rowBinders.put(type, requireNonNull(writer, "writer"));
    return this;
  }

  @Override
  public StoreBuilder<S> listener(StoreListener<? super S> listener) {
    listeners.add(requireNonNull(listener, "listener"));
    return this;
  }

  @Override
  public StoreBuilder<S> onConnect(Receiver<NewConnection> hook) {
    settings.hooks = new ConnectHooks(settings.hooks, requireNonNull(hook, "hook"));
    return this;
  }

  @Override
  public StoreBuilder<S> refuseDowngrade() {
    settings.refuseDowngrade = true;
    return this;
  }

  @Override
  public StoreBuilder<S> setAsideUnfitRows() {
    settings.setAsideUnfitRows = true;
    return this;
  }

  @Override
  public StoreBuilder<S> createFrom(Callable<InputStream> source) {
    return startFrom(FirstOpen.from(requireNonNull(source, "source")), 0);
  }

  @Override
  public StoreBuilder<S> createFrom(File file) {
    return startFrom(FirstOpen.from(file), 0);
  }

  @Override
  public StoreBuilder<S> createFrom(Callable<InputStream> source, int version) {
    return startFrom(FirstOpen.from(requireNonNull(source, "source")), checked(version));
  }

  private int checked(int version) {
    if (version < 1 || version > design.version) {
      throw new IllegalArgumentException(
          "The version of a prepackaged database must be from 1 to "
              + design.version
              + ", but is "
              + version
              + ".");
    }
    return version;
  }

  @Override
  public StoreBuilder<S> createFrom(File file, int version) {
    return startFrom(FirstOpen.from(file), checked(version));
  }

  private StoreBuilder<S> startFrom(FirstOpen.Source source, int version) {
    settings.beforeConnect =
        engine ->
            FirstOpen.copyIfMissing(
                engine,
                source,
                copy -> {
                  if (design.migrate
                      && !design.fingerprint.isEmpty()
                      && engine.settings.access == Driver.Access.CREATE) {
                    Prepackaged.stamp(copy, history(), version);
                  }
                });
    return this;
  }

  @Override
  public StoreBuilder<S> syncEveryCommit() {
    settings.syncEveryCommit = true;
    return this;
  }

  @Override
  public StoreBuilder<S> moveAsideIfCorrupt() {
    settings.recovery = FirstOpen::moveAsideIfDamaged;
    return this;
  }

  private DeclaredSchema declaration() {
    return new StoreParts(design, new Engine(driver, settings)).declaration();
  }

  @Override
  public History history() {
    return declaration().history(design.version);
  }

  @Override
  public List<Class<?>> entities() {
    List<Class<?>> entities = new ArrayList<>();
    for (TableMapping<?, ?> mapping : declaration().tables.keySet()) {
      entities.add(mapping.type());
    }
    return entities;
  }

  @Override
  public Store openAt(int version) {
    // Today's listeners would use today's tables.
    return version == design.version
        ? open()
        : open(
            new EarlierDesign<>(design, history().from(version).get(0)),
            new ArrayList<StoreListener<? super S>>());
  }

  @Override
  public S open() {
    return open(design, listeners);
  }

  private S open(StoreDesign<S> opened, List<StoreListener<? super S>> listeners) {
    StoreParts parts = new StoreParts(opened, new Engine(driver, settings));
    S store = assemble(parts, opened, listeners);
    if (parts.engine.mayBlock()) {
      parts.engine.onWriter(session -> true);
    }
    return store;
  }

  private S assemble(
      StoreParts parts, StoreDesign<S> opened, List<StoreListener<? super S>> listeners) {
    S store = opened.newStore(parts);
    parts.store = store;
    parts.opening = new Opening<>(parts, opened, store, listeners);
    parts.engine.onOpen(parts.opening::prepare);
    return store;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Catalog build() {
    StoreParts parts = new StoreParts(design, new Engine(driver, settings));
    assemble(parts, design, listeners);
    return parts.catalog;
  }
}
