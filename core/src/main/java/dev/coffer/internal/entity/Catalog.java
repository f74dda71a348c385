package dev.coffer.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.TableColumns;
import dev.coffer.internal.expression.TableLookup;
import dev.coffer.internal.observe.Watcher;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.search.SearchIndex;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Spellings;
import dev.coffer.spi.TableMapping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** The tables of one store, and what they share. Each part is made when it is first used. */
public final class Catalog implements TableLookup {
  public final Engine engine;

  public final StoreContents contents;
  private final ConcurrentMap<Class<?>, BoundTable<?, ?>> tables = new ConcurrentHashMap<>();

  /**
   * By folded "table.column", the SQL that brings the values of a column to the spelling that
   * Coffer binds. It has entries only for columns in which another spelling has been met.
   */
  private final Map<String, String> spellings = new ConcurrentHashMap<>();

  private @Nullable Dispatcher dispatcher;
  private @Nullable Watcher watcher;
  private volatile @Nullable Arguments arguments;

  public Catalog(Engine engine, StoreContents contents) {
    this.engine = engine;
    this.contents = contents;
  }

  @SuppressWarnings("unchecked") // Each table is filed under its entity's class.
  public <T, K> BoundTable<T, K> table(TableMapping<T, K> mapping, String name) {
    BoundTable<?, ?> known = tables.get(mapping.type());
    if (known == null) {
      tables.putIfAbsent(mapping.type(), new BoundTable<>(this, mapping, name));
    }
    return (BoundTable<T, K>) requireNonNull(known == null ? tables.get(mapping.type()) : known);
  }

  @SuppressWarnings("unchecked") // As above. The key's type is the caller's claim.
  public <T, K> BoundTable<T, K> table(Class<T> type) {
    BoundTable<?, ?> known = tables.get(type);
    if (known != null) {
      return (BoundTable<T, K>) known;
    }
    for (Map.Entry<TableMapping<?, ?>, String> table : contents.tables().entrySet()) {
      if (table.getKey().type() == type) {
        return (BoundTable<T, K>) table(table.getKey(), table.getValue());
      }
    }
    contents.addUnlisted(type);
    return (BoundTable<T, K>) requireNonNull(tables.get(type));
  }

  public void forget(Class<?> type) {
    tables.remove(type);
  }

  /** Returns whether a mapping is of one of this store's tables or views. */
  public boolean knows(Mapping<?, ?> mapping) {
    return tables.containsKey(mapping.type()) || contents.tables().containsKey(mapping);
  }

  public synchronized Arguments arguments() {
    if (arguments == null) {
      arguments = new Arguments(contents);
    }
    return arguments;
  }

  /** Returns whether any condition in the program's own SQL has named a full-text index. */
  public boolean anyConditionNamedIndex() {
    Arguments made = arguments;
    return made != null && made.anyFragmentNamedIndex();
  }

  public synchronized Dispatcher dispatcher() {
    if (dispatcher == null) {
      dispatcher = new Dispatcher(engine.settings, engine.driver);
      engine.beforeClose(dispatcher::finishWrites);
    }
    return dispatcher;
  }

  public synchronized Watcher watcher() {
    if (watcher == null) {
      watcher = new Watcher(engine, dispatcher());
      engine.beforeClose(watcher::close);
    }
    return watcher;
  }

  /** Completes the full-text indexes if a program's own SQL names any of them. */
  public void completeIndexesNamedIn(String sql) {
    if (sql.contains(FullTextIndex.PREFIX)) {
      for (Map.Entry<TableMapping<?, ?>, String> table : contents.tables().entrySet()) {
        if (table.getKey().hasFullText()) {
          SearchIndex.catchUp(engine, table.getValue());
        }
      }
    }
  }

  @Override
  public <T> TableColumns<T> columnsOf(Class<T> entity) {
    return table(entity);
  }

  @Override
  public boolean hasOtherSpellings() {
    return !spellings.isEmpty();
  }

  /** Notes that a column holds another program's spelling, such as UUIDs in upper case. */
  public void noteOtherSpelling(String table, Column<?, ?> column) {
    spellings.put(Names.fold(Names.qualify(table, column.name())), column.type.spelling());
  }

  String spelling(String table, Column<?, ?> column) {
    String sql = spellings.get(Names.fold(Names.qualify(table, column.name())));
    return sql == null ? Spellings.VALUE : sql;
  }
}
