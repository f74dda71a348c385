package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.session.Engine;
import dev.coffer.spi.TableMapping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** The tables of one store. A mapping is loaded only when it is used. */
public final class Catalog {
  public final Engine engine;
  final Arguments arguments;

  private final Bindings bindings;
  private final ConcurrentMap<Class<?>, TableDao<?, ?>> daos = new ConcurrentHashMap<>();

  public Catalog(Engine engine, Bindings bindings) {
    this.engine = engine;
    this.bindings = bindings;
    this.arguments = new Arguments(bindings);
  }

  @SuppressWarnings("unchecked") // Each DAO is filed under its entity's class.
  public <T, K> TableDao<T, K> dao(TableMapping<T, K> mapping, String name) {
    if (!daos.containsKey(mapping.type())) {
      daos.putIfAbsent(mapping.type(), new TableDao<>(new BoundTable<>(this, mapping, name)));
    }
    return (TableDao<T, K>) requireNonNull(daos.get(mapping.type()));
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
    throw new IllegalArgumentException(
        type.getName() + " is not in this database. Add it to the tables of @Database.");
  }
}
