package dev.coffer.internal.store;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.internal.dao.RawSql;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.StoreContents;
import dev.coffer.internal.files.Backups;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The working parts of one store. Thread-safe. */
public final class StoreParts {
  public final Engine engine;
  public final Catalog catalog;
  public final Sql sql;
  public final StoreTables tables;

  final StoreDesign<?> design;
  private @Nullable DeclaredSchema declaration;
  @Nullable Store store;
  @Nullable Opening<?> opening;

  StoreParts(StoreDesign<?> design, Engine engine) {
    this.design = design;
    this.engine = engine;
    this.catalog =
        new Catalog(
            engine,
            new StoreContents() {
              @Override
              public Store store() {
                return requireNonNull(store);
              }

              @Override
              public void addUnlisted(Class<?> type) {
                List<Mapping<?, ?>> mappings = design.mappingsFor(type);
                if (mappings.isEmpty()) {
                  throw new IllegalArgumentException(
                      type.getName()
                          + " is not in this database. Add it to the tables of @Database.");
                }
                for (Mapping<?, ?> mapping : mappings) {
                  StoreParts.this.tables().register(mapping);
                }
              }

              @Override
              public Map<TableMapping<?, ?>, String> tables() {
                return declaration().tables;
              }

              @Override
              public List<ColumnType<?>> converters() {
                return declaration().converters;
              }
            });
    this.sql = new RawSql(catalog);
    this.tables = new StoreTables(this);
  }

  public Store store() {
    return requireNonNull(store);
  }

  int version() {
    return design.version;
  }

  private StoreTables tables() {
    return tables;
  }

  /** Brings content that has replaced the whole database to the schema. */
  public void prepareSchema(Session session, boolean restored) {
    requireNonNull(opening).prepareSchema(session, restored);
    tables.migrateRegistered(session, restored && design.fingerprint.isEmpty());
  }

  /** Replaces the whole database by a backup, migrates that, and tells the listeners. */
  public void restoreFrom(Driver backup) {

    Backups.restore(engine, backup, session -> prepareSchema(session, true));
    engine.write(
        session -> {
          requireNonNull(opening).tellIfUntold(session);
          return true;
        });
  }

  synchronized DeclaredSchema declaration() {
    if (declaration == null) {
      declaration = new DeclaredSchema(sql);
      design.declare(declaration);
    }
    return declaration;
  }
}
