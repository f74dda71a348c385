package dev.coffer.room.internal.upgrade;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteException;
import dev.coffer.DatabaseFiles;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.Transform;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Host;
import dev.coffer.internal.files.Seed;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.room.internal.AppDriver;
import dev.coffer.room.internal.AppSchema;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.room.internal.SupportDatabase;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;

/**
 * Prepares the file of a Room database before any other work. It copies a prepackaged database,
 * runs an {@link Upgrade} if the version or the identity hash is not the app's, and calls the
 * {@code onOpen} callbacks.
 */
public final class RoomOpening implements Host {
  /**
   * A copy of a prepackaged database has this table until the app's callback for it has returned.
   */
  private static final String CALLBACK_DUE = Names.RESERVED_PREFIX + "room_prepackaged";

  public final RoomConnections connections;

  /** The database as the app's migrations and callbacks see it. */
  public final SupportDatabase database;

  private final AppSchema schema;
  private final OpeningOptions options;
  private final MigrationPaths paths = new MigrationPaths();
  private final MigrationTestAccess build;

  /** Makes the connections that it prepares, which touches no disk. */
  public RoomOpening(
      AppSchema schema,
      List<AppMigration> autoMigrations,
      Transform<Driver, StoreBuilder<Store>> builderOn,
      Options connecting,
      OpeningOptions options) {
    this.schema = schema;
    this.options = options;
    for (AppMigration migration : autoMigrations) {
      paths.add(migration);
    }
    // These come second, to replace an @AutoMigration between the same versions.
    for (AppMigration migration : options.migrations) {
      paths.add(migration);
    }
    AppDriver driver = new AppDriver(connecting, schema.version);
    StoreBuilder<Store> builder = builderOn.apply(driver);
    this.build = (MigrationTestAccess) builder;
    this.connections = new RoomConnections(connecting, schema, driver, builder, this);
    this.database = new SupportDatabase(connections);
  }

  private Upgrade upgradeOn(Session session) {
    return new Upgrade(session, database, schema, options, paths, build);
  }

  /**
   * Copies the prepackaged database into place if the file is missing. A file that is due for a
   * destructive migration is deleted first, and so replaced too.
   */
  @Override
  public void beforeConnect(Engine engine) {
    Seed.Source source = options.prepackaged;
    if (source == null) {
      return;
    }
    File file = requireNonNull(engine.driver.file());
    if (options.fallback.isEverAllowed()
        && file.length() > 0
        && engine.onOtherFile(
            file, session -> upgradeOn(session).wipes(RecordTables.userVersion(session)))) {
      DatabaseFiles.delete(file);
    }
    new Seed(
            source,
            copy -> {
              if (options.onPrepackaged != null) {
                copy.execute("CREATE TABLE IF NOT EXISTS " + CALLBACK_DUE + " (unused)");
              }
            })
        .copyIfMissing(engine);
  }

  @Override
  public void prepareSchema(Session session) {
    if (options.onPrepackaged != null && session.hasTable(CALLBACK_DUE)) {
      options.onPrepackaged.accept(database);
      session.execute("DROP TABLE IF EXISTS " + CALLBACK_DUE);
    }
    if (isCurrent(session)) {
      return;
    }
    // SQLite ignores this pragma inside a transaction. Only a restore gets here in one, and it has
    // turned foreign keys off already.
    session.pragma("foreign_keys = OFF");
    if (session.inTransaction() || RecordTables.userVersion(session) == 0) {
      upgrade(session);
    } else {
      connections.engine.asMigration(() -> upgrade(session));
    }
  }

  private boolean isCurrent(Session session) {
    return RecordTables.userVersion(session) == schema.version
        && schema.identity.equals(Identity.read(session));
  }

  /** Attempts the upgrade, and starts again for as long as a failure has taught it something. */
  private void upgrade(Session session) {
    Upgrade upgrade = upgradeOn(session);
    while (true) {
      try {
        attempt(session, upgrade);
        return;
      } catch (SQLiteException e) {
        upgrade.prepareRetry(e);
      }
    }
  }

  private void attempt(Session session, Upgrade upgrade) {
    connections.transactions.run(
        () -> {
          // Another process may have done it meanwhile.
          if (!isCurrent(session)) {
            upgrade.run();
          }
          if (connections.transactions.isDoomed()) {
            throw new IllegalStateException(
                "A transaction inside a migration or callback ended without setTransactionSuccessful(), which rolls back the whole."
                    + RecordTables.UNCHANGED);
          }
          return true;
        });
  }

  @Override
  public void opened(Session session) {
    session.pragma("foreign_keys = " + (schema.hasForeignKeys ? "ON" : "OFF"));
    // With this, REPLACE runs the triggers for the row that it deletes, which full-text tables rely
    // on.
    session.pragma("recursive_triggers = ON");
    for (OpeningOptions.Callbacks callbacks : options.callbacks) {
      callbacks.onOpen.accept(database);
    }
  }
}
