package dev.coffer.spi.support;

import dev.coffer.Dao;
import dev.coffer.internal.dao.TableDao;

/** The base of a generated DAO that takes every method of {@link Dao} as it is. */
public abstract class GeneratedDao<T, K> extends TableDao<T, K> {
  /** Takes what {@link Backend#dao} gives. */
  protected GeneratedDao(Dao<T, K> table) {
    super((TableDao<T, K>) table);
  }
}
