package dev.coffer.internal.dao;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.NotFoundException;
import dev.coffer.Property;
import dev.coffer.Selection;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.KeyLookup;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.entity.ZeroKeys;
import dev.coffer.internal.expression.Predicate;
import dev.coffer.internal.select.Clauses;
import dev.coffer.internal.select.Example;
import dev.coffer.internal.select.TableSelection;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.write.EntityWrite;
import dev.coffer.internal.write.GraphWrite;
import dev.coffer.internal.write.RowStatements;
import dev.coffer.internal.write.UniqueMatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The DAO of one table in one store. */
public class TableDao<T, K> implements Dao<T, K> {
  private final BoundTable<T, K> table;

  private final KeyLookup<T, K> lookup;

  private TableDao(BoundTable<T, K> table) {
    this.table = table;

    this.lookup = new KeyLookup<>(table);
  }

  protected TableDao(TableDao<T, K> same) {
    this.table = same.table;
    this.lookup = same.lookup;
  }

  /** Returns the table's one DAO. */
  @SuppressWarnings("unchecked") // It was made for this table.
  public static <T, K> TableDao<T, K> of(BoundTable<T, K> table) {
    return table.part(TableDao.class, same -> new TableDao<>(same));
  }

  public EntityWrite<T> write(Iterable<? extends T> entities, EntityWrite.Mode mode) {
    return write(entities, mode, null);
  }

  private EntityWrite<T> write(
      Iterable<? extends T> entities, EntityWrite.Mode mode, @Nullable UniqueMatch<T> match) {
    List<T> copy =
        new ArrayList<>(entities instanceof Collection ? ((Collection<?>) entities).size() : 10);
    for (T entity : entities) {
      copy.add(entity);
    }
    return GraphWrite.store(table, copy, mode, match);
  }

  @Override
  public Mapping<T, K> mapping() {
    return table.mapping;
  }

  @Override
  public T insert(T entity) {
    return insertAll(Collections.singleton(entity)).get(0);
  }

  @Override
  public List<T> insertAll(Iterable<? extends T> entities) {
    return write(entities, EntityWrite.Mode.INSERT).entities;
  }

  @Override
  public T save(T entity) {
    return saveAll(Collections.singleton(entity)).get(0);
  }

  @Override
  public List<T> saveAll(Iterable<? extends T> entities) {
    return write(entities, EntityWrite.Mode.SAVE).entities;
  }

  @Override
  public List<T> saveAllBy(
      Collection<? extends Property<T, ?>> unique, Iterable<? extends T> entities) {
    return write(entities, EntityWrite.Mode.SAVE, new UniqueMatch<>(table, unique)).entities;
  }

  @Override
  public int update(T entity) {
    return updateAll(Collections.singleton(entity));
  }

  @Override
  public int updateAll(Iterable<? extends T> entities) {
    return write(entities, EntityWrite.Mode.UPDATE).count();
  }

  @Override
  public int delete(T entity) {
    return deleteAll(Collections.singleton(entity));
  }

  @Override
  public int deleteById(K key) {
    table.checkWritable();
    @Nullable Object[] stored = table.encodeKey(key);
    if (!table.mapping.hasHook(Hook.When.BEFORE_DELETE)) {
      return table.engine.write(session -> deleteRow(session, stored));
    }
    return table.engine.transaction(
        session -> {
          T entity = lookup.find(stored);
          if (entity != null) {
            table.mapping.runHooks(Hook.When.BEFORE_DELETE, entity);
          }
          return deleteRow(session, stored);
        });
  }

  private int deleteRow(Session session, @Nullable Object[] key) {
    return session.execute(
        RowStatements.of(table).delete, table.inStoredSpelling(session, table.key, key));
  }

  @Override
  public int deleteAll(Iterable<? extends T> entities) {
    table.checkWritable();
    table.checkKeyed();
    return table.engine.transaction(
        session -> {
          RowEncoder<T> writer = new RowEncoder<>(table);
          int deleted = 0;
          for (T entity : entities) {
            table.mapping.runHooks(Hook.When.BEFORE_DELETE, requireNonNull(entity, "entity"));
            deleted += deleteRow(session, writer.key(entity));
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
    return found(table.encodeKey(key));
  }

  @Override
  public T refresh(T entity) {
    table.checkKeyed();
    T fresh = table.mapping.copy(found(new RowEncoder<>(table).key(entity)), entity);
    ZeroKeys.noteStored(table.mapping, fresh);
    return fresh;
  }

  private T found(@Nullable Object[] key) {
    T entity = lookup.find(key);
    if (entity == null) {
      throw new NotFoundException(
          String.format(
              "%s has no row with %s. Use find() where a row may be missing.",
              table.name, table.showKey(key)));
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

  @Override
  public Selection<T> matching(T example, Collection<? extends Property<T, ?>> properties) {
    return new TableSelection<>(
        new Example<>(table, example, false)
            .narrow(new Clauses<>(table), new ArrayList<Property<T, ?>>(properties)));
  }

  @Override
  public Condition<T> condition(String sql, @Nullable Object... args) {
    return new Predicate<>(table.catalog.arguments().fragment(sql, args));
  }
}
