package dev.coffer.internal.store;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.files.MigrationLock;
import dev.coffer.internal.migration.MigrationResult;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.check.SpellingCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a store does to its file before any other work: it checks, creates or migrates, and tells
 * the listeners.
 */
public final class Opening<S extends Store> {
  private final StoreParts parts;
  private final StoreDesign<S> design;
  private final S store;
  private final List<StoreListener<? super S>> listeners;
  private final Settings settings;
  private final String scope;

  Opening(
      StoreParts parts, StoreDesign<S> design, S store, List<StoreListener<? super S>> listeners) {
    this.parts = parts;
    this.design = design;
    this.store = store;
    this.listeners = new ArrayList<>(listeners);
    this.settings = parts.engine.settings;
    // The user_version of a shared database is its owner's.
    this.scope = parts.engine.driver.isShared() ? "shared" : "";
  }

  void prepare(Session session) {
    prepareSchema(session, false);
    for (StoreListener<? super S> listener : listeners) {
      listener.onOpen(store);
    }
  }

  /** With {@code restored} set, a file that has none of the tables is taken for a wrong one. */
  void prepareSchema(Session session, boolean restored) {
    if (settings.host != null) {
      settings.host.prepareSchema(session);
      return;
    }

    if (design.fingerprint.isEmpty()) {
      return;
    }
    RecordTables.State state = state(session);
    boolean mayWrite = settings.access == Driver.Access.CREATE;
    if (state == RecordTables.State.OUTDATED && !mayWrite) {
      design
          .migrator(parts.declaration(), session)
          .checkOnly(
              scope,
              design.migrate
                  ? "Open it once without readOnly(), so that it is migrated."
                  : "Check that it is the right file, or correct the classes.");
      parts.engine.spellings.putAll(
          SpellingCheck.run(session, parts.declaration().history(design.version).current));
    } else if (state == RecordTables.State.OUTDATED) {
      design.migrateFile(this, session, restored);
    } else if (state == RecordTables.State.UNTOLD && !restored) {
      tellIfUntold(session);
    }
  }

  /** Tells the listeners of a committed migration that they have not heard of yet. */
  void tellIfUntold(Session session) {
    if (settings.access == Driver.Access.CREATE
        && !listeners.isEmpty()
        && state(session) == RecordTables.State.UNTOLD) {
      DeclaredSchema declaration = parts.declaration();
      tellListeners(
          session,
          new Scopes(session, scope).find(declaration.history(design.version), declaration.owner));
    }
  }

  void migrateAndTell(Session session, boolean restored) {
    MigrationResult outcome = migrate(session, restored);
    // A restore has yet to commit.
    if (outcome != null && !restored) {
      tellListeners(session, outcome.record);
    }
  }

  private RecordTables.State state(Session session) {
    return RecordTables.state(session, scope, design.version, design.fingerprint);
  }

  private @Nullable MigrationResult migrate(Session session, boolean restored) {
    Migrator migrator = design.migrator(parts.declaration(), session);
    migrator.scope = scope;
    if (restored && migrator.isUnrelated()) {
      throw unrelated();
    }
    migrator.refuseDowngrade = settings.refuseDowngrade;
    migrator.setsAsideUnfitRows = settings.setAsideUnfitRows;
    migrator.hasListeners = !listeners.isEmpty();
    migrator.onCreate =
        () -> {
          for (StoreListener<? super S> listener : listeners) {
            listener.onCreate(store);
          }
        };
    migrator.progress =
        (table, done, total) -> {
          for (StoreListener<? super S> listener : listeners) {
            listener.onProgress(table, done, total);
          }
        };
    // Timeouts stay on for a new database. If onCreate waited for a thread that needs the writer,
    // both would otherwise hang.
    if (session.inTransaction()
        || session.number("SELECT count(*) FROM sqlite_master WHERE name <> 'android_metadata'")
            == 0
        || migrator.isUnrelated()) {
      return migrator.run(design.fingerprint);
    }
    MigrationResult[] outcome = new MigrationResult[1];
    // Another opener may have done it meanwhile, and be writing by now.
    Runnable work =
        () ->
            outcome[0] =
                state(session) == RecordTables.State.OUTDATED
                    ? migrator.run(design.fingerprint)
                    : null;
    File file = parts.engine.driver.isShared() ? null : parts.engine.driver.file();
    parts.engine.asMigration(file == null ? work : () -> MigrationLock.hold(file, work));
    return outcome[0];
  }

  /**
   * The file remembers a migration until this has returned, so a crash in a listener loses no call.
   */
  private void tellListeners(Session session, FileRecord record) {
    Integer from = record.untoldFrom;
    if (from == null || listeners.isEmpty()) {
      return;
    }
    for (StoreListener<? super S> listener : listeners) {
      for (SetAside data : record.untoldSetAside) {
        listener.onSetAside(store, data);
      }
      if (from > record.version) {
        listener.onDowngrade(store, from, record.version);
      } else {
        listener.onUpgrade(store, from, record.version);
      }
    }
    RecordTables.markTold(session, record, design.fingerprint);
  }

  static MigrationException unrelated() {
    return new MigrationException(
        "The file has none of this database's tables. Check that it is the right one. The database is unchanged.");
  }
}
