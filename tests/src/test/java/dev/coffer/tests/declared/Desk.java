package dev.coffer.tests.declared;

import androidx.lifecycle.LiveData;
import dev.coffer.Call;
import dev.coffer.Store;
import dev.coffer.annotation.Adapter;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Delete;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Transaction;
import dev.coffer.futures.FutureAdapters;
import dev.coffer.livedata.LiveDataAdapters;
import dev.coffer.rxjava2.RxJava2Adapters;
import dev.coffer.rxjava3.RxJava3Adapters;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Tagging;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Single;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The notebook's tables again, with DAOs of every kind. */
@Database(
    tables = {Author.class, Note.class, Tagging.class},
    minSdk = 21,
    adapters = {
      FutureAdapters.class,
      RxJava2Adapters.class,
      RxJava3Adapters.class,
      LiveDataAdapters.class,
      Desk.Lazily.class
    })
public interface Desk extends Store {
  NoteDao notes();

  Authors authors();

  Base<Tagging> taggings();

  Adapted adapted();

  /** A generic base of the program's own. */
  interface Base<T> {
    @Insert
    T put(T entity);

    @Delete
    void take(List<? extends T> entities);
  }

  abstract class Authors implements Base<Author> {
    @Query("SELECT * FROM author WHERE name = :name")
    abstract Author named(String name);

    @Delete(table = Author.class, where = "name = :name")
    protected abstract void erase(String name);

    @Transaction
    Author ensure(String name) {
      return named(name) == null ? put(new Author(0, name)) : named(name);
    }
  }

  final class Lazily {
    @Adapter
    static <T> Supplier<T> supplier(Call<T> call) {
      return call::execute;
    }
  }

  interface Adapted {
    String COUNT = "SELECT count(*) FROM note";
    String TITLE = "SELECT title FROM note";

    @Query(COUNT)
    Supplier<Integer> supplied();

    @Insert
    CompletableFuture<Long> future(Note note);

    @Query(COUNT)
    LiveData<Integer> liveData();

    @Insert
    Completable completable3(Note note);

    @Query(TITLE)
    Single<String> single3();

    @Query(TITLE)
    Maybe<String> maybe3();

    @Query(TITLE)
    Observable<String> observable3();

    @Query(TITLE)
    Flowable<List<String>> flowable3();

    @Insert
    io.reactivex.Completable completable2(Note note);

    @Query(TITLE)
    io.reactivex.Single<String> single2();

    @Query(TITLE)
    io.reactivex.Maybe<String> maybe2();

    @Query(TITLE)
    io.reactivex.Observable<String> observable2();

    @Query(TITLE)
    io.reactivex.Flowable<List<String>> flowable2();
  }
}
