package dev.coffer.room.suite.onroom.app;

import androidx.lifecycle.LiveData;
import androidx.paging.DataSource;
import androidx.room.Dao;
import androidx.room.Delete;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.RawQuery;
import androidx.room.Update;
import androidx.sqlite.db.SupportSQLiteQuery;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Single;
import java.util.List;

@Dao
public interface LiveDao {
  @Query("SELECT * FROM books ORDER BY id")
  LiveData<List<Book>> books();

  @Query("SELECT * FROM books WHERE id = :id")
  LiveData<Book> book(long id);

  @Query("SELECT * FROM Credit ORDER BY bookId")
  LiveData<List<Credit>> credits();

  @RawQuery(observedEntities = Book.class)
  LiveData<Integer> raw(SupportSQLiteQuery query);

  @Query("SELECT * FROM books ORDER BY id")
  DataSource.Factory<Integer, Book> pages();

  @Query("SELECT title FROM books WHERE id = :id")
  Flowable<String> flowable(long id);

  @Query("SELECT title FROM books ORDER BY id")
  Observable<List<String>> observable();

  @Query("SELECT title FROM books WHERE id = :id")
  Single<String> single(long id);

  @Query("SELECT title FROM books WHERE id = :id")
  Maybe<String> maybe(long id);

  @Insert
  Single<Long> insert(Book book);

  @Update
  Maybe<Integer> update(Book book);

  @Delete
  Completable delete(Book book);

  @Query("DELETE FROM books")
  Single<Integer> clear();
}
