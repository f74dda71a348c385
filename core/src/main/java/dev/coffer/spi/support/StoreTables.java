package dev.coffer.spi.support;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.MigrationException;
import dev.coffer.NotFoundException;
import dev.coffer.Property;
import dev.coffer.Tables;
import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.session.Undo;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Does what {@link Tables} promises. */
final class StoreTables implements Tables {
  private static final String COPY = Names.RESERVED_PREFIX + "copy_";

  private final Backend backend;
  private final Engine engine;
  private final Map<Class<?>, TableMapping<?, ?>> registered = new ConcurrentHashMap<>();

  StoreTables(Backend backend) {
    this.backend = backend;
    this.engine = backend.engine;
  }

  @Override
  public <T, K> Dao<T, K> register(Mapping<T, K> mapping) {
    TableMapping<T, K> table = (TableMapping<T, K>) mapping;
    CofferVersion.check(table, table.generatedBy());
    Map<TableMapping<?, ?>, String> listed = backend.declaration().tables;
    if (listed.containsKey(table)) {
      return TableDao.of(backend.catalog.<T, K>table(mapping.type()));
    }
    List<String> taken = new ArrayList<>(listed.values());
    for (TableMapping<?, ?> other : registered.values()) {
      if (other.type() != table.type()) {
        taken.add(other.name());
      }
    }
    if (Names.contains(taken, table.name())) {
      throw new IllegalArgumentException(
          String.format(
              "The database has a class for the table %s already. Give %s another name.",
              table.name(), table.type().getName()));
    }
    engine.onWriter(
        session -> {
          prepareTable(session, table);
          registered.put(table.type(), table);
          session.transaction.onRollback(
              new Undo(this) {
                @Override
                protected void undo(Object tables) {
                  registered.remove(table.type());
                  backend.catalog.forget(table.type());
                }
              });
          return true;
        });
    return TableDao.of(backend.catalog.table(table, table.name()));
  }

  /** Refuses a backup that has none of the registered tables. */
  void refuseForeign(Session session) {
    for (TableMapping<?, ?> table : registered.values()) {
      if (session.hasTable(table.name())) {
        return;
      }
    }
    if (!registered.isEmpty()) {
      throw MigratingOpening.unrelated();
    }
  }

  /** Creates or migrates the registered tables, in a database whose content is new. */
  void prepareRegistered(Session session) {
    for (TableMapping<?, ?> table : registered.values()) {
      prepareTable(session, table);
    }
  }

  private void prepareTable(Session session, TableMapping<?, ?> table) {
    backend.checkForeignKeys(session, table);
    Release release = SchemaFile.readOwn(table.schema());
    String scope = Scopes.ofTable(table.name());
    if (RecordTables.state(session, scope, release.version, release.fingerprint())
        == RecordTables.State.OUTDATED) {
      backend.opening.prepareTable(backend, session, table);
    }
  }

  private String nameOf(Class<?> type) {
    return backend.catalog.table(type).name;
  }

  @Override
  public boolean exists(Class<?> type) {
    String name = nameOf(type);
    return engine.read(
        session ->
            session.number(
                    "SELECT count(*) FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE",
                    name)
                > 0);
  }

  @Override
  public void create(Class<?> type) {
    String name = nameOf(type);
    TableMapping<?, ?> own = registered.get(type);
    Schema schema =
        (own == null ? backend.declaration().history().current : SchemaFile.read(own.schema()))
            .schema;
    backend.changeSchema(
        writer ->
            writer.atomically(
                session -> {
                  if (!exists(type)) {
                    create(session, schema.partOf(name));
                  }
                  return true;
                }));
  }

  private static void create(Session session, Schema part) {
    Schema stored = new Schema(part.tables, part.indexes, FullTextIndex.asStored(part.objects));
    for (String statement : stored.statements()) {
      session.execute(statement);
    }
    refillIndexes(session, stored);
  }

  @Override
  public void drop(Class<?> type) {
    String name = nameOf(type);
    backend.changeSchema(
        writer ->
            writer.atomically(
                session -> {
                  Schema part = session.schema().partOf(name);
                  if (!part.tables.isEmpty()) {
                    session.execute("DELETE FROM " + quote(name));
                    session.execute("DROP TABLE " + quote(name));
                  }
                  for (SchemaObject object : part.objects) {
                    session.execute(
                        "DROP " + object.kind.keyword() + " IF EXISTS " + quote(object.name));
                  }
                  RecordTables.forgetFingerprints(session);
                  return true;
                }));
  }

  @Override
  public void clear(Class<?> type) {
    String name = nameOf(type);
    engine.transaction(
        session -> {
          TableDao.of(backend.catalog.table(type)).deleteAll();
          return session.hasTable("sqlite_sequence")
              && session.execute("DELETE FROM sqlite_sequence WHERE name = ? COLLATE NOCASE", name)
                  > 0;
        });
  }

  @Override
  public void backUp(Class<?> type) {
    String name = nameOf(type);
    engine.transaction(
        session -> {
          session.execute("DROP TABLE IF EXISTS " + quote(COPY + name));
          return session.execute(
              "CREATE TABLE " + quote(COPY + name) + " AS SELECT * FROM " + quote(name));
        });
  }

  @Override
  public void restore(Class<?> type) {
    String name = nameOf(type);
    engine.checkOutsideTransaction("restore");
    engine.write(
        writer ->
            Upkeep.withoutForeignKeys(
                writer,
                session -> {
                  Schema schema = session.schema();
                  TableDef copy = schema.table(COPY + name);
                  TableDef table = schema.table(name);
                  if (copy == null || table == null) {
                    throw new NotFoundException(
                        "There is no table " + name + " with a copy. Call backUp first.");
                  }
                  if (!Named.names(copy.columns).equals(Named.names(table.columns))
                      || !canRead(session, backend.catalog.table(type).mapping, copy, table)) {
                    throw new MigrationException(
                        String.format(
                            "The copy of %s is from before a migration, and has other columns or types. Read it with Sql, as %s.",
                            name, copy.name));
                  }
                  int orphans = session.list("PRAGMA foreign_key_check").size();
                  Triggers.runWithout(
                      session, name, () -> replaceRows(session, schema.partOf(name), copy));
                  if (session.list("PRAGMA foreign_key_check").size() > orphans) {
                    throw new ConstraintException(
                        "The copy of "
                            + name
                            + " would leave rows without their parents. Delete those rows, or restore the parents' table first.",
                        ConstraintException.Kind.FOREIGN_KEY,
                        name,
                        Collections.emptyList(),
                        null);
                  }
                  return true;
                }));
  }

  private static boolean canRead(
      Session session, TableMapping<?, ?> mapping, TableDef copy, TableDef table) {
    for (Property<?, ?> property : mapping.properties()) {
      // The table's own types would change a value as it comes in, as from a number to text.
      Affinity affinity = requireNonNull(table.column(property.name())).affinity();
      if (!FileCheck.canRead(session, copy.name, property, affinity)) {
        return false;
      }
    }
    return true;
  }

  private static void replaceRows(Session session, Schema part, TableDef copy) {
    TableDef table = part.tables.get(0);
    String columns = Names.quoteAll(table.writableColumns());
    session.execute("DELETE FROM " + quote(table.name));
    session.execute(
        String.format(
            "INSERT OR ABORT INTO %1$s (%2$s) SELECT %2$s FROM %3$s",
            quote(table.name), columns, quote(copy.name)));

    refillIndexes(session, part);
  }

  private static void refillIndexes(Session session, Schema part) {
    for (SchemaObject index : part.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      for (String statement : FullTextIndex.refill(index, part.tables.get(0).name)) {
        session.execute(statement);
      }
    }
  }
}
