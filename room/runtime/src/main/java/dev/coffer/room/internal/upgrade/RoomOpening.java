package dev.coffer.room.internal.upgrade;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteException;
import dev.coffer.DatabaseFiles;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Host;
import dev.coffer.internal.files.FirstOpen;
import dev.coffer.internal.files.MigrationLock;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.UnknownName;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.room.spi.DeclaredAutoMigration;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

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

  private final RoomConnections connections;
  private final Options options;
  private final MigrationTestAccess build;

  public RoomOpening(RoomConnections connections, MigrationTestAccess build) {
    this.connections = connections;
    this.options = connections.options;
    this.build = build;
    // Fail now if the builder was not given a spec, and not at the migration that needs it.
    for (DeclaredAutoMigration step : connections.schema.autoMigrations()) {
      step.after(options.specs);
    }
  }

  /**
   * Copies the prepackaged database into place if the file is missing. A file that is due for a
   * destructive migration is deleted first, and so replaced too.
   */
  public void copyPrepackaged(Engine engine) {
    FirstOpen.Source source = options.prepackaged;
    if (source == null) {
      return;
    }
    File file = requireNonNull(engine.driver.file());
    // wipesOnDowngrade is set whenever wipesAlways is, so this covers every kind of fallback.
    boolean mayWipe = options.wipesOnDowngrade || !options.wipesFrom.isEmpty();
    if (mayWipe
        && file.length() > 0
        && engine.onOtherFile(
            file,
            session ->
                new Upgrade(connections, session, build)
                    .wipes(RecordTables.userVersion(session)))) {
      DatabaseFiles.delete(file);
    }
    FirstOpen.copyIfMissing(
        engine,
        source,
        copy -> {
          if (options.prepackagedCallback != null) {
            copy.execute("CREATE TABLE IF NOT EXISTS " + CALLBACK_DUE + " (unused)");
          }
        });
  }

  @Override
  public void prepareSchema(Session session) {
    if (options.prepackagedCallback != null && session.hasTable(CALLBACK_DUE)) {
      options.prepackagedCallback.onOpenPrepackagedDatabase(connections.database);
      session.execute("DROP TABLE IF EXISTS " + CALLBACK_DUE);
    }
    if (isCurrent(session)) {
      return;
    }
    File file = connections.engine.driver.file();
    // SQLite ignores this pragma inside a transaction. Only a restore gets here in one, and it has
    // turned foreign keys off already.
    session.pragma("foreign_keys = OFF");
    if (file == null || session.inTransaction() || RecordTables.userVersion(session) == 0) {
      upgrade(session);
    } else {
      MigrationLock.hold(file, () -> upgrade(session));
    }
  }

  private boolean isCurrent(Session session) {
    return RecordTables.userVersion(session) == connections.schema.version
        && connections.schema.identity.equals(Identity.read(session));
  }

  /**
   * Attempts the upgrade, and starts again if one of the app's migrations fails for a reason that
   * Coffer can remove: kept data is in its way ({@link KeptData}), or it needs a table or column
   * from a version that was not exported ({@link MissedParts}).
   */
  private void upgrade(Session session) {
    Set<String> missed = new HashSet<>();
    Map<Integer, Set<String>> inTheWay = new HashMap<>();
    while (true) {
      Upgrade upgrade = new Upgrade(connections, session, build);
      upgrade.missed.addAll(missed);
      upgrade.inTheWay.putAll(inTheWay);
      try {
        attempt(session, upgrade);
        return;
      } catch (SQLiteException e) {
        String name = UnknownName.in(e);
        if (name == null && upgrade.metKeptParts) {
          inTheWay.putAll(upgrade.inTheWay);
          continue;
        }
        if (upgrade.blindGap == null) {
          throw e;
        }
        if (name == null
            || !MissedParts.isDeclared(name, connections.schema.parsed())
            || !missed.add(name)) {
          throw new IllegalStateException(
              "The app has no Migration "
                  + upgrade.blindGap
                  + ", and the next one fails without it: "
                  + e.getMessage()
                  + ". Add that Migration, or export the schemas with room.schemaLocation."
                  + RecordTables.UNCHANGED,
              e);
        }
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
    session.pragma("foreign_keys = " + (connections.schema.hasForeignKeys() ? "ON" : "OFF"));
    // With this, REPLACE runs the triggers for the row that it deletes, which full-text tables rely
    // on.
    session.pragma("recursive_triggers = ON");
    for (RoomDatabase.Callback callback : options.callbacks) {
      callback.onOpen(connections.database);
    }
  }
}
