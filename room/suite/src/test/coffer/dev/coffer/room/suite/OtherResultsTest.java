package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import androidx.paging.PagingSource;
import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.RawQuery;
import androidx.room.Update;
import androidx.sqlite.db.SimpleSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteQuery;
import com.google.common.util.concurrent.ListenableFuture;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.OnDevice;
import dev.coffer.room.suite.oncoffer.app.Shelf;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlinx.coroutines.BuildersKt;
import org.junit.Before;
import org.junit.Test;

/**
 * Room's own modules for these types are not among the suite's dependencies, so these tests run on
 * Coffer alone.
 */
public class OtherResultsTest extends OnDevice {
  @Dao
  interface Results {
    @Insert
    ListenableFuture<List<Long>> insert(Shelf... shelves);

    @Query("DELETE FROM Shelf")
    ListenableFuture<Void> clear();

    @Query("SELECT * FROM Shelf WHERE code = :code")
    ListenableFuture<Shelf> future(String code);

    @Query("SELECT count(*) FROM Shelf")
    io.reactivex.Flowable<Integer> flowable();

    @Query("SELECT * FROM Shelf WHERE code = :code")
    io.reactivex.Single<Shelf> single(String code);

    @Query("SELECT * FROM Shelf WHERE code = :code")
    io.reactivex.Maybe<Shelf> maybe(String code);

    @Update
    io.reactivex.Completable update(Shelf shelf);

    @Query("SELECT * FROM Shelf WHERE floor >= :floor ORDER BY code")
    PagingSource<Integer, Shelf> pages(int floor);

    @RawQuery(observedEntities = Shelf.class)
    PagingSource<Integer, String> rawPages(SupportSQLiteQuery query);
  }

  @Database(version = 1, entities = Shelf.class, exportSchema = false)
  abstract static class Shelves extends RoomDatabase {
    abstract Results results();
  }

  private final Results dao = open(builder(Shelves.class)).results();

  private static <T> PagingSource.LoadResult.Page<Integer, T> load(
      PagingSource<Integer, T> source, PagingSource.LoadParams<Integer> params)
      throws InterruptedException {
    PagingSource.LoadResult<Integer, T> result =
        BuildersKt.runBlocking(
            EmptyCoroutineContext.INSTANCE,
            (scope, continuation) -> source.load(params, continuation));
    return (PagingSource.LoadResult.Page<Integer, T>) result;
  }

  @Before
  public void fill() throws Exception {
    assertThat(
            dao.insert(new Shelf("a", 0), new Shelf("b", 1), new Shelf("c", 1), new Shelf("d", 1))
                .get())
        .containsExactly(1L, 2L, 3L, 4L);
  }

  @Test
  public void aFutureGivesAResultOrAFailure() throws Exception {
    assertText(dao.future("b").get(), "b:1");
    assertThat(assertThrows(ExecutionException.class, () -> dao.insert(new Shelf("a", 0)).get()))
        .hasCauseThat()
        .isInstanceOf(SQLiteConstraintException.class);
    dao.clear().get();
    assertThat(dao.future("b").get()).isNull();
  }

  @Test
  public void rxJava2HasTheMannersOfRxJava3() throws Exception {
    BlockingQueue<Integer> counts = new LinkedBlockingQueue<>();
    io.reactivex.disposables.Disposable subscription =
        dao.flowable().distinctUntilChanged().subscribe(counts::add);
    assertThat(next(counts)).isEqualTo(4);
    dao.update(new Shelf("a", 5)).blockingAwait();
    assertText(dao.single("a").blockingGet(), "a:5");
    dao.clear().get();
    assertThat(next(counts)).isEqualTo(0);
    subscription.dispose();
    assertThat(dao.maybe("a").blockingGet()).isNull();
    assertThrows(
        dev.coffer.room.EmptyResultSetException.class, () -> dao.single("a").blockingGet());
  }

  @Test
  public void aPagingSourceGivesPagesUntilACommit() throws Exception {
    PagingSource<Integer, Shelf> source = dao.pages(1);
    PagingSource.LoadResult.Page<Integer, Shelf> first =
        load(source, new PagingSource.LoadParams.Refresh<>(null, 2, true));
    assertText(
        Arrays.asList(
            first.getData(), first.getPrevKey(), first.getNextKey(), first.getItemsAfter()),
        "[[b:1, c:1], null, 2, 1]");
    assertText(load(source, new PagingSource.LoadParams.Append<>(2, 2, true)).getData(), "[d:1]");
    BlockingQueue<Boolean> invalidations = new LinkedBlockingQueue<>();
    source.registerInvalidatedCallback(
        () -> {
          invalidations.add(source.getInvalid());
          return kotlin.Unit.INSTANCE;
        });
    assertThat(source.getInvalid()).isFalse();
    dao.clear().get();
    assertThat(next(invalidations)).isTrue();
  }

  @Test
  public void aRawQueryIsPagedWithItsArguments() throws Exception {
    PagingSource<Integer, String> source =
        dao.rawPages(
            new SimpleSQLiteQuery(
                "SELECT code FROM Shelf WHERE floor = ? ORDER BY code DESC LIMIT 2;",
                new Object[] {1}));
    assertThat(load(source, new PagingSource.LoadParams.Refresh<>(1, 1, true)).getData())
        .containsExactly("c");
  }
}
