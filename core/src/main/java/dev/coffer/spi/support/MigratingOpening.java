package dev.coffer.spi.support;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.internal.migration.ForeignFile;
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
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
      Release goalOf(History build) {
        return build.from(earlier.version).get(0);
      }

      // Today's classes cannot judge that release's values.
      @Override
      ReadCheck.Judge judgeOf(Map<TableMapping<?, ?>, String> tables) {
        return ReadCheck.byRecordedTypes();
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
      MigrationResult outcome = migrate(backend, session);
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

  Release goalOf(History build) {
    return build.current;
  }

  ReadCheck.Judge judgeOf(Map<TableMapping<?, ?>, String> tables) {
    return ReadCheck.byClasses(tables);
  }

  private Migrator migrator(Backend backend, Session session) {
    Declaration declared = backend.declaration();
    Set<Migrator.Option> options = optionsOf(backend);
    if (!backend.listeners.isEmpty()) {
      options.add(Migrator.Option.HAS_LISTENERS);
    }
    History build = declared.history();
    Host host = new Host(backend, declared.tables, backend.listeners);
    return new Migrator(
        session, build, goalOf(build), backend.scope(), declared.className(), options, host);
  }

  private static Set<Migrator.Option> optionsOf(Backend backend) {
    Set<Migrator.Option> options = new HashSet<>();
    if (backend.engine.settings.refuseDowngrade) {
      options.add(Migrator.Option.REFUSE_DOWNGRADE);
    }
    if (backend.engine.settings.setAsideUnfitRows) {
      options.add(Migrator.Option.SET_ASIDE_UNFIT_ROWS);
    }
    return options;
  }

  /** The classes and the listeners of a migration. */
  private final class Host extends Migrator.Host {
    private final Backend backend;
    private final Map<TableMapping<?, ?>, String> tables;
    private final List<StoreListener<Store>> listeners;

    Host(
        Backend backend,
        Map<TableMapping<?, ?>, String> tables,
        List<StoreListener<Store>> listeners) {
      this.backend = backend;
      this.tables = tables;
      this.listeners = listeners;
    }

    @Override
    protected ReadCheck.Judge judge() {
      return judgeOf(tables);
    }

    @Override
    protected List<SchemaObject> storedForm(List<SchemaObject> declared) {
      for (TableMapping<?, ?> table : tables.keySet()) {
        if (table.hasFullText()) {
          return FullTextIndex.asStored(declared);
        }
      }
      return declared;
    }

    @Override
    protected void onCreate() {
      for (StoreListener<Store> listener : listeners) {
        listener.onCreate(backend.store());
      }
    }

    @Override
    public void copied(String table, long done, long total) {
      for (StoreListener<Store> listener : listeners) {
        listener.onProgress(table, done, total);
      }
    }
  }

  private @Nullable MigrationResult migrate(Backend backend, Session session) {
    Migrator migrator = migrator(backend, session);

    // Timeouts stay on for a new database. If onCreate waited for a thread that needs the writer,
    // both would otherwise hang.
    if (session.inTransaction()
        || session.number("SELECT count(*) FROM sqlite_master WHERE name <> 'android_metadata'")
            == 0
        || migrator.isUnrelated()) {
      MigrationResult result = run(backend, migrator);
      if (result != null && result.created) {
        backend.noteCreated(session);
      }
      return result;
    }
    MigrationResult[] outcome = new MigrationResult[1];
    Runnable work =
        () -> {
          // Another opener may have done it meanwhile, and be writing by now.
          if (state(backend, session) == RecordTables.State.OUTDATED) {
            outcome[0] = run(backend, migrator);
          }
        };
    backend.engine.asMigration(work);
    return outcome[0];
  }

  @SuppressWarnings("NullAway") // It does not see that the work may return null.
  private @Nullable MigrationResult run(Backend backend, Migrator migrator) {
    return backend.engine.write(session -> migrator.run(fingerprint));
  }

  @Override
  public void refuseForeign(Backend backend, Session restored) {
    if (state(backend, restored) != RecordTables.State.OUTDATED) {
      return;
    }
    Migrator migrator = migrator(backend, restored);
    if (migrator.isUnrelated()) {
      throw unrelated();
    }
    Declaration declared = backend.declaration();
    ForeignFile.refuse(restored, declared.history(), declared.className());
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
    backend.engine.write(
        same -> {
          RecordTables.markTold(session, record, fingerprint);
          return true;
        });
  }

  @Override
  public void prepareTable(Backend backend, Session session, TableMapping<?, ?> table) {
    if (Names.contains(new Scopes(session, "").declaredTables(), table.name())) {
      FileCheck.of(session, table, "The table belongs to a @Database, so change it there.")
          .refuseMissingParts(Driver.Access.WRITE);
      return;
    }
    Release release = SchemaFile.readOwn(table.schema());
    Host host =
        new Host(backend, Collections.singletonMap(table, table.name()), Collections.emptyList());
    String scope = Scopes.ofTable(table.name());
    Migrator migrator =
        new Migrator(session, History.of(release), release, scope, "", optionsOf(backend), host);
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
