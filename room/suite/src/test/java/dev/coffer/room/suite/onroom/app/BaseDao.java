package dev.coffer.room.suite.onroom.app;

import androidx.room.Delete;
import androidx.room.Insert;
import androidx.room.OnConflictStrategy;
import androidx.room.Transaction;
import androidx.room.Update;
import androidx.room.Upsert;
import java.util.Collection;
import java.util.List;

public interface BaseDao<T> {
  @Insert
  long insert(T entity);

  @Insert
  List<Long> insertAll(List<T> entities);

  @Insert(onConflict = OnConflictStrategy.IGNORE)
  long insertOrIgnore(T entity);

  @Insert(onConflict = OnConflictStrategy.REPLACE)
  long replace(T entity);

  @Update
  int update(T entity);

  @Update(onConflict = OnConflictStrategy.IGNORE)
  int updateAllOrIgnore(Collection<? extends T> entities);

  @Upsert
  long upsert(T entity);

  @Delete
  int delete(T entity);

  @Delete
  int deleteAll(List<T> entities);

  @Transaction
  default long insertTwice(T entity) {
    insert(entity);
    return insert(entity);
  }
}
