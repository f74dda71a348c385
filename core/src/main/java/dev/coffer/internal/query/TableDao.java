package dev.coffer.internal.query;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.NotFoundException;
import dev.coffer.Selection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The DAO of one table in one store. */
public final class TableDao<T, K> implements Dao<T, K> {
  final BoundTable<T, K> table;
  private final RowStatements statements;
  private final KeyLookup<T, K> lookup;

  TableDao(BoundTable<T, K> table) {
    this.table = table;
    this.statements = new RowStatements(table);
    this.lookup = new KeyLookup<>(table);
  }

  private EntityWrite<T> write(Iterable<? extends T> entities) {
    List<T> copy = new ArrayList<>();
    for (T entity : entities) {
      copy.add(entity);
    }
    return new EntityWrite<>(table, statements, copy);
  }

  @Override
  public T insert(T entity) {
    return insertAll(Collections.singleton(entity)).get(0);
  }

  @Override
  public List<T> insertAll(Iterable<? extends T> entities) {
    return write(entities).insert("");
  }

  @Override
  public T save(T entity) {
    return saveAll(Collections.singleton(entity)).get(0);
  }

  @Override
  public List<T> saveAll(Iterable<? extends T> entities) {
    return write(entities).save();
  }

  @Override
  public int update(T entity) {
    return updateAll(Collections.singleton(entity));
  }

  @Override
  public int updateAll(Iterable<? extends T> entities) {
    return write(entities).update();
  }

  @Override
  public int delete(T entity) {
    return deleteAll(Collections.singleton(entity));
  }

  @Override
  public int deleteById(K key) {
    table.checkWritable();
    @Nullable Object[] stored = table.encodeKey(key);
    return table.engine.write(session -> session.execute(statements.delete, stored));
  }

  @Override
  public int deleteAll(Iterable<? extends T> entities) {
    table.checkWritable();
    table.checkKeyed();
    return table.engine.transaction(
        session -> {
          EntityWriter<T> writer = new EntityWriter<>(table);
          int deleted = 0;
          for (T entity : entities) {
            deleted += session.execute(statements.delete, writer.key(entity));
          }
          return deleted;
        });
  }

  @Override
  public int deleteAll() {
    return all().delete();
  }

  @Override
  public @Nullable T find(K key) {
    return lookup.find(table.encodeKey(key));
  }

  @Override
  public T get(K key) {
    T entity = find(key);
    if (entity == null) {
      throw new NotFoundException(
          table.name
              + " has no row with "
              + table.showKey(table.encodeKey(key))
              + ". Use find() where a row may be missing.");
    }
    return entity;
  }

  @Override
  public List<T> findAll(Iterable<? extends K> keys) {
    return lookup.findAll(keys);
  }

  @Override
  public long count() {
    return all().count();
  }

  @Override
  public Selection<T> all() {
    return new TableSelection<>(new Clauses<>(table));
  }

  @Override
  public Selection<T> where(Condition<T> condition) {
    return all().and(condition);
  }
}
