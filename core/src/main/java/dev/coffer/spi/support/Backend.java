package dev.coffer.spi.support;

import dev.coffer.BusyException;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.MigrationException;
import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.dao.RawSql;
import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.StoreContents;
import dev.coffer.internal.files.Replacement;
import dev.coffer.internal.files.Seed;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The working parts of one store, for its generated classes. Making it touches no file, and what a
 * plain query does not need is made at its first use. Thread-safe.
 */
public final class Backend implements StoreContents {
  final Blueprint<?> blueprint;
  final Opening opening;
  final List<StoreListener<Store>> listeners;
  final Engine engine;
  final Catalog catalog;

  private final Store store;
  private final @Nullable Seed seed;
  private @Nullable Declaration declaration;
  private @Nullable RawSql sql;
  private @Nullable List<Object> asCreated;
  private volatile @Nullable StoreTables managedTables;

  Backend(
      Blueprint<?> blueprint,
      Opening opening,
      Driver driver,
      Settings settings,
      @Nullable Seed seed,
      List<StoreListener<Store>> listeners) {
    this.seed = seed;
    this.blueprint = blueprint;
    this.opening = opening;
    this.listeners = new ArrayList<>(listeners);
    this.engine = new Engine(driver, settings, this::open);
    this.catalog = new Catalog(engine, this);
    this.store = blueprint.newStore(this);
  }

  /** Returns the DAO of a table, which has {@code name} in this database. */
  public <T, K> Dao<T, K> dao(Mapping<T, K> mapping, String name) {
    return TableDao.of(catalog.table((TableMapping<T, K>) mapping, name));
  }

  /** Starts a call of a statement that only reads. */
  public SqlCall read() {
    return new SqlCall(catalog, false);
  }

  /** Starts a call of an INSERT, UPDATE or DELETE. */
  public SqlCall write() {
    return new SqlCall(catalog, true);
  }

  /** Starts a call that writes entities through one of this store's DAOs. */
  public <T> EntityCall<T> entities(Dao<T, ?> dao, Iterable<? extends T> entities) {
    return new EntityCall<>(catalog, (TableDao<T, ?>) dao, entities);
  }

  /**
   * Runs a {@code @Transaction} method. What it throws passes through, checked or not, since the
   * method declares it.
   */
  public <R extends @Nullable Object> R transaction(Callable<R> body) {
    return engine.transaction(session -> Unchecked.call(body));
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public Map<TableMapping<?, ?>, String> tables() {
    return declaration().tables;
  }

  @Override
  public List<ColumnType<?>> converters() {
    return declaration().converters;
  }

  @Override
  public void addUnlisted(Class<?> type) {
    blueprint.addUnlisted(store, type);
  }

  @Override
  public void migrateOther(File file) {
    List<StoreListener<Store>> none = Collections.emptyList();
    Backend other =
        new Backend(
            blueprint,
            opening,
            engine.driver.forFile(file),
            engine.settings.forDraft(),
            null,
            none);
    try {
      engine.onOtherFile(file, this::stampIfUnnumbered);
      other.engine.onWriter(session -> true);
    } finally {
      other.engine.close();
    }
  }

  private boolean stampIfUnnumbered(Session other) {
    try {
      opening.stamp(other, blueprint, 0);
      return true;
    } catch (MigrationException e) {
      throw new MigrationException(
          "The file has lost its version, and its tables do not tell which steps it needs.",
          "Salvage it with the coffer command, and set user_version in the result.",
          MigrationException.Kind.STEP,
          "",
          Collections.emptyList(),
          0,
          e);
    }
  }

  /** Notes that the file has just been created. */
  void noteCreated(Session writer) {
    asCreated = listeners.isEmpty() ? null : stateOf(writer);
  }

  /** Returns the rows of each table that may hold the app's data. */
  private static List<Long> rowCounts(Session writer) {
    List<Long> counts = new ArrayList<>();
    for (String table : writer.strings("SELECT name FROM sqlite_master WHERE type = 'table'")) {
      if (!table.matches("sqlite_.*|android_metadata|coffer_(meta|alias|history|folding|fts_.*)")) {
        counts.add(writer.number("SELECT count(*) FROM " + Names.quote(table)));
      }
    }
    return counts;
  }

  private static List<Object> stateOf(Session writer) {
    return Arrays.asList(writer, writer.number("SELECT total_changes()"), rowCounts(writer));
  }

  @Override
  public boolean isUntouched(Session writer) {
    if (opening.access() != Driver.Access.CREATE || engine.driver.isShared()) {
      return false;
    }
    return stateOf(writer).equals(asCreated)
        || Collections.singleton(0L).containsAll(rowCounts(writer));
  }

  synchronized Declaration declaration() {
    if (declaration == null) {
      declaration = new Declaration(blueprint, store);
    }
    return declaration;
  }

  synchronized Sql sql() {
    if (sql == null) {
      sql = new RawSql(catalog);
    }
    return sql;
  }

  synchronized StoreTables managedTables() {
    if (managedTables == null) {
      managedTables = new StoreTables(this);
    }
    return managedTables;
  }

  /** Returns the name of the database's record in its file. */
  String scope() {
    // The user_version of a shared database is its owner's.
    return engine.driver.isShared() ? "shared" : "";
  }

  private void open(Session session) {
    OpenStores.add(this);
    if (engine.driver.isShared()) {
      for (TableMapping<?, ?> table : tables().keySet()) {
        checkForeignKeys(session, table);
      }
    }
    prepareReplaced(session, false);
    for (StoreListener<Store> listener : listeners) {
      listener.onOpen(store);
    }
  }

  private void prepareDeclared(Session session, boolean restored) {
    if (engine.settings.host != null) {
      engine.settings.host.prepareSchema(session);
    } else if (!blueprint.fingerprint().isEmpty()) {
      opening.prepare(this, session, restored);
    }
  }

  /** Brings the whole database to the schema, with the tables that have been registered. */
  private void prepareReplaced(Session session, boolean restored) {
    prepareDeclared(session, restored);
    StoreTables tables = managedTables;
    if (tables != null) {
      tables.prepareRegistered(session);
    }
  }

  /** Brings content that another store has put in the file to this one's schema. */
  void catchUp(Session session) {
    if (engine.settings.access == Driver.Access.READ) {
      prepareReplaced(session, false);
    } else {
      // Like an opener, it waits for other migrations before it takes the turn to write.
      engine.asMigration(() -> changeSchema(same -> prepareReplaced(same, false)));
    }
  }

  void reset() {
    Replacement.checkAllowed(engine, "reset");
    OpenStores.replaceContent(
        this,
        others ->
            new Replacement(engine, others, session -> prepareReplaced(session, true)).reset(seed));
    tellListeners();
  }

  /** Replaces the whole database by a backup, migrates that, and tells the listeners. */
  void restoreFrom(Driver backup) {
    Replacement.checkAllowed(engine, "restoreFrom");
    Receiver<Session> migrate =
        session -> {
          refuseForeign(session);
          prepareReplaced(session, true);
        };
    OpenStores.replaceContent(
        this, others -> new Replacement(engine, others, migrate).restore(backup));
    tellListeners();
  }

  private void refuseForeign(Session restored) {
    StoreTables tables = managedTables;
    if (!blueprint.fingerprint().isEmpty() && engine.settings.host == null) {
      opening.refuseForeign(this, restored);
    } else if (blueprint.fingerprint().isEmpty() && tables != null) {
      tables.refuseForeign(restored);
    }
  }

  /** What they do not hear now stays in the file, for its next opening. */
  private void tellListeners() {
    try {
      if (!listeners.isEmpty()) {
        engine.write(
            session -> {
              opening.tellListeners(this, session);
              return true;
            });
      }
    } catch (StorageException | BusyException e) {
      Aftermath.report("Cannot tell the listeners of the migration yet.", e);
    }
  }

  /**
   * Coffer leaves the settings of a shared database alone, so its owner must enforce foreign keys.
   */
  void checkForeignKeys(Session session, TableMapping<?, ?> table) {
    if (engine.driver.isShared()
        && engine.settings.access != Driver.Access.READ
        && new CreateStatement(table.schema()).has("REFERENCES")
        && session.number("PRAGMA foreign_keys") == 0) {
      throw new IllegalStateException(
          "The table "
              + table.name()
              + " has @References, which the wrapped database does not enforce. Call setForeignKeyConstraintsEnabled(true) on it first, as in onConfigure.");
    }
  }

  /** Runs work that may change the schema. */
  void changeSchema(Receiver<Session> work) {
    engine.write(
        session -> {
          work.accept(session);
          engine.schemaChanged();
          return true;
        });
  }
}
