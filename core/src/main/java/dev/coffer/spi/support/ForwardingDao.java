package dev.coffer.spi.support;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.Selection;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The base of a generated DAO, which passes each method of {@link Dao} to the table's own DAO. */
public abstract class ForwardingDao<T, K> implements Dao<T, K> {
  private final Dao<T, K> table;

  /** Takes what {@link Backend#dao} gives. */
  protected ForwardingDao(Dao<T, K> table) {
    this.table = table;
  }

  @Override
  public T insert(T entity) {
    return table.insert(entity);
  }

  @Override
  public List<T> insertAll(Iterable<? extends T> entities) {
    return table.insertAll(entities);
  }

  @Override
  public T save(T entity) {
    return table.save(entity);
  }

  @Override
  public List<T> saveAll(Iterable<? extends T> entities) {
    return table.saveAll(entities);
  }

  @Override
  public int update(T entity) {
    return table.update(entity);
  }

  @Override
  public int updateAll(Iterable<? extends T> entities) {
    return table.updateAll(entities);
  }

  @Override
  public int delete(T entity) {
    return table.delete(entity);
  }

  @Override
  public int deleteById(K key) {
    return table.deleteById(key);
  }

  @Override
  public int deleteAll(Iterable<? extends T> entities) {
    return table.deleteAll(entities);
  }

  @Override
  public int deleteAll() {
    return table.deleteAll();
  }

  @Override
  public @Nullable T find(K key) {
    return table.find(key);
  }

  @Override
  public T get(K key) {
    return table.get(key);
  }

  @Override
  public List<T> findAll(Iterable<? extends K> keys) {
    return table.findAll(keys);
  }

  @Override
  public long count() {
    return table.count();
  }

  @Override
  public Selection<T> all() {
    return table.all();
  }

  @Override
  public Selection<T> where(Condition<T> condition) {
    return table.where(condition);
  }

  @Override
  public Selection<T> matching(T example, Collection<? extends Property<T, ?>> properties) {
    return table.matching(example, properties);
  }

  @Override
  public Condition<T> condition(String sql, @Nullable Object... args) {
    return table.condition(sql, args);
  }

  @Override
  public T refresh(T entity) {
    return table.refresh(entity);
  }

  @Override
  public Mapping<T, K> mapping() {
    return table.mapping();
  }

  @Override
  public List<T> saveAllBy(
      Collection<? extends Property<T, ?>> unique, Iterable<? extends T> entities) {
    return table.saveAllBy(unique, entities);
  }
}
