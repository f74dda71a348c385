package dev.coffer.spi.support;

import dev.coffer.annotation.OnConflict;
import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.write.EntityWrite;
import java.util.ArrayList;
import java.util.List;

/** One call of an {@code @Insert}, {@code @Update} or {@code @Delete} method. Immutable. */
public final class EntityCall<T> {
  private final TableDao<T, ?> dao;
  private final Catalog catalog;
  private final List<T> entities = new ArrayList<>();

  EntityCall(Catalog catalog, TableDao<T, ?> dao, Iterable<? extends T> entities) {
    this.catalog = catalog;
    this.dao = dao;
    for (T entity : entities) {
      this.entities.add(entity);
    }
  }

  private Operation<EntityWrite<T>> insert(OnConflict rule) {
    EntityWrite.Mode mode =
        rule == OnConflict.ABORT
            ? EntityWrite.Mode.INSERT
            : rule == OnConflict.UPDATE
                ? EntityWrite.Mode.SAVE
                : rule == OnConflict.IGNORE ? EntityWrite.Mode.IGNORE : EntityWrite.Mode.REPLACE;
    return new Operation<>(catalog, null, () -> dao.write(entities, mode));
  }

  /** Inserts, and gives the number of rows. */
  public Operation<Integer> insertCounting(OnConflict rule) {
    return insert(rule).then(EntityWrite::count);
  }

  /** Inserts, and gives what was stored. */
  public Operation<List<T>> insertKeeping(OnConflict rule) {
    return insert(rule).then(EntityWrite::stored);
  }

  /** Inserts, and gives each entity's generated key, or -1 if it was left out. */
  public Operation<List<Long>> insertForKeys(OnConflict rule) {
    return insert(rule).then(EntityWrite::keys);
  }

  /** Updates, and gives the number of rows. */
  public Operation<Integer> update() {
    return new Operation<>(catalog, null, () -> dao.updateAll(entities));
  }

  /** Deletes, and gives the number of rows. */
  public Operation<Integer> delete() {
    return new Operation<>(catalog, null, () -> dao.deleteAll(entities));
  }
}
