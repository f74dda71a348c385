package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.observe.Watcher;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.search.SearchIndex;
import dev.coffer.internal.session.Engine;
import dev.coffer.spi.TableMapping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one store, and what they share. A mapping is loaded only when it is used, and so
 * are the executors.
 */
public final class Catalog {
  public final Engine engine;
  final Arguments arguments;
  public final Bindings bindings;
  private final ConcurrentMap<Class<?>, TableDao<?, ?>> daos = new ConcurrentHashMap<>();
  private @Nullable Dispatcher dispatcher;
  private @Nullable Watcher watcher;

  public Catalog(Engine engine, Bindings bindings) {
    this.engine = engine;
    this.bindings = bindings;
    this.arguments = new Arguments(bindings);
  }

  @SuppressWarnings("unchecked") // Each DAO is filed under its entity's class.
  public <T, K> TableDao<T, K> dao(TableMapping<T, K> mapping, String name) {
    TableDao<?, ?> known = daos.get(mapping.type());
    if (known == null) {
      daos.putIfAbsent(mapping.type(), new TableDao<>(new BoundTable<>(this, mapping, name)));
    }
    return (TableDao<T, K>) requireNonNull(known == null ? daos.get(mapping.type()) : known);
  }

  @SuppressWarnings("unchecked") // As above. The key's type is the caller's claim.
  public <T, K> TableDao<T, K> dao(Class<T> type) {
    TableDao<?, ?> known = daos.get(type);
    if (known != null) {
      return (TableDao<T, K>) known;
    }
    for (Map.Entry<TableMapping<?, ?>, String> table : bindings.tables().entrySet()) {
      if (table.getKey().type() == type) {
        return (TableDao<T, K>) dao(table.getKey(), table.getValue());
      }
    }
    bindings.addUnlisted(type);
    return (TableDao<T, K>) requireNonNull(daos.get(type));
  }

  public void forget(Class<?> type) {
    daos.remove(type);
  }

  /** Returns whether a mapping is of one of this store's tables or views. */
  boolean knows(Mapping<?, ?> mapping) {
    return daos.containsKey(mapping.type()) || bindings.tables().containsKey(mapping);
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
  public void prepareFor(String sql) {
    if (sql.contains(FullTextIndex.PREFIX)) {
      for (Map.Entry<TableMapping<?, ?>, String> table : bindings.tables().entrySet()) {
        if (table.getKey().hasFullText()) {
          SearchIndex.catchUp(engine, table.getValue());
        }
      }
    }
  }
}
