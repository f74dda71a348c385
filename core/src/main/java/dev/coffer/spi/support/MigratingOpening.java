package dev.coffer.spi.support;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.files.FileLocks;
import dev.coffer.internal.migration.MigrationResult;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.Prepackaged;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.io.File;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Creates or migrates a file, and tells the listeners. */
class MigratingOpening implements Opening {
  private final int version;
  private final String fingerprint;

  MigratingOpening(int version, String fingerprint) {
    this.version = version;
    this.fingerprint = fingerprint;
  }

  /** Returns the opening of a build that had an earlier release, but today's steps. */
  static Opening at(Release earlier) {
    return new MigratingOpening(earlier.version, earlier.fingerprint()) {
      @Override
      Migrator newMigrator(Session session, Declaration declared) {
        // Today's classes cannot judge that release's values.
        Migrator migrator = new Migrator(session, declared.history());
        migrator.goal = declared.history().from(earlier.version).get(0);
        return migrator;
      }
    };
  }

  @Override
  public Driver.Access access() {
    return Driver.Access.CREATE;
  }

  @Override
  public Opening readOnly() {
    return new CheckingOpening("Open it once without readOnly(), so that it is migrated.");
  }

  @Override
  public void prepare(Backend backend, Session session, boolean restored) {
    RecordTables.State state = state(backend, session);
    // The listeners hear of a restore only once it has committed.
    if (state == RecordTables.State.OUTDATED) {
      MigrationResult outcome = migrate(backend, session, restored);
      if (outcome != null && !restored) {
        tell(backend, session, outcome.record);
      }
    } else if (state == RecordTables.State.UNTOLD && !restored) {
      tellListeners(backend, session);
    }
  }

  private RecordTables.State state(Backend backend, Session session) {
    return RecordTables.state(session, backend.scope(), version, fingerprint);
  }

  Migrator newMigrator(Session session, Declaration declared) {
    return new Migrator(session, declared.history(), ReadCheck.byClasses(declared.tables));
  }

  private Migrator migrator(Backend backend, Session session) {
    Declaration declared = backend.declaration();
    Migrator migrator = newMigrator(session, declared);
    for (TableMapping<?, ?> table : declared.tables.keySet()) {
      if (table.hasFullText()) {
        migrator.foldFullText();
      }
    }
    migrator.owner = declared.className();
    migrator.scope = backend.scope();
    migrator.refuseDowngrade = backend.engine.settings.refuseDowngrade;
    migrator.setsAsideUnfitRows = backend.engine.settings.setAsideUnfitRows;
    migrator.hasListeners = !backend.listeners.isEmpty();
    migrator.onCreate =
        () -> {
          for (StoreListener<Store> listener : backend.listeners) {
            listener.onCreate(backend.store());
          }
        };
    migrator.progress =
        (table, done, total) -> {
          for (StoreListener<Store> listener : backend.listeners) {
            listener.onProgress(table, done, total);
          }
        };
    return migrator;
  }

  private @Nullable MigrationResult migrate(Backend backend, Session session, boolean restored) {
    Migrator migrator = migrator(backend, session);
    if (restored && migrator.isUnrelated()) {
      throw unrelated();
    }
    // Timeouts stay on for a new database. If onCreate waited for a thread that needs the writer,
    // both would otherwise hang.
    if (session.inTransaction()
        || session.number("SELECT count(*) FROM sqlite_master WHERE name <> 'android_metadata'")
            == 0
        || migrator.isUnrelated()) {
      return migrator.run(fingerprint);
    }
    MigrationResult[] outcome = new MigrationResult[1];
    Runnable work =
        () -> {
          // Another opener may have done it meanwhile, and be writing by now.
          if (state(backend, session) == RecordTables.State.OUTDATED) {
            outcome[0] = migrator.run(fingerprint);
          }
        };
    File file = session.driver.isShared() ? null : backend.engine.driver.file();
    backend.engine.asMigration(file == null ? work : () -> FileLocks.forMigrating(file, work));
    return outcome[0];
  }

  @Override
  public void tellListeners(Backend backend, Session session) {
    if (!backend.listeners.isEmpty() && state(backend, session) == RecordTables.State.UNTOLD) {
      Declaration declared = backend.declaration();
      Scopes scopes = new Scopes(session, backend.scope());
      tell(backend, session, scopes.find(declared.history(), declared.className()));
    }
  }

  /**
   * The file remembers a migration until this has returned, so a crash in a listener loses no call.
   */
  private void tell(Backend backend, Session session, FileRecord record) {
    Integer from = record.untoldFrom;
    if (from == null || backend.listeners.isEmpty()) {
      return;
    }
    for (StoreListener<Store> listener : backend.listeners) {
      for (SetAside data : record.untoldSetAside) {
        listener.onSetAside(backend.store(), data);
      }
      if (from > record.version) {
        listener.onDowngrade(backend.store(), from, record.version);
      } else {
        listener.onUpgrade(backend.store(), from, record.version);
      }
    }
    RecordTables.markTold(session, record, fingerprint);
  }

  @Override
  public void prepareTable(Backend backend, Session session, TableMapping<?, ?> table) {
    if (Names.contains(new Scopes(session, "").declaredTables(), table.name())) {
      FileCheck.of(session, table, "The table belongs to a @Database, so change it there.")
          .refuseMissingParts();
      return;
    }
    Release release = SchemaFile.readOwn(table.schema());
    Migrator migrator =
        new Migrator(
            session,
            History.of(release),
            ReadCheck.byClasses(Collections.singletonMap(table, table.name())));
    migrator.scope = Scopes.ofTable(table.name());
    migrator.setsAsideUnfitRows = backend.engine.settings.setAsideUnfitRows;
    if (table.hasFullText()) {
      migrator.foldFullText();
    }
    backend.changeSchema(same -> migrator.run(release.fingerprint()));
  }

  @Override
  public void stamp(Session copy, Blueprint<?> blueprint, int stated) {
    if (!fingerprint.isEmpty()) {
      Prepackaged.stamp(copy, new Declaration(blueprint, null).history(), stated);
    }
  }

  static MigrationException unrelated() {
    return new MigrationException(
        "The file has none of this database's tables.",
        "Check that it is the right one.",
        MigrationException.Kind.OTHER);
  }
}
