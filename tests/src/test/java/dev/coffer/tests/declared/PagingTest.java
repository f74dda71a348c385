package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import androidx.paging.DataSource;
import androidx.paging.PagingConfig;
import androidx.paging.PagingSource;
import androidx.paging.PagingSource.LoadParams;
import androidx.paging.PagingSource.LoadResult;
import androidx.paging.PagingState;
import dev.coffer.CofferException;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import dev.coffer.paging.LimitOffsetDataSource;
import dev.coffer.paging.PagingSources;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlinx.coroutines.BuildersKt;
import org.junit.Before;
import org.junit.Test;

@SuppressWarnings("deprecation") // Paging 3 deprecates the sources of Paging 2.
public class PagingTest extends Behaviour {
  @Table
  record Leaf(long id, String text) {}

  interface Leaves extends Dao<Leaf, Long> {
    @Query("SELECT text FROM leaf WHERE id > :after ORDER BY id DESC LIMIT 7")
    PagingSource<Integer, String> texts(long after);

    @Query("SELECT * FROM leaf ORDER BY id")
    DataSource.Factory<Integer, Leaf> factory();
  }

  @Database(tables = Leaf.class)
  interface Tree extends Store {
    Leaves leaves();
  }

  private Tree db;

  @Before
  public void openTree() {
    db = open(CofferTree::builder);
    db.leaves()
        .insertAll(IntStream.rangeClosed(1, 10).mapToObj(i -> new Leaf(i, "t" + i)).toList());
  }

  private static <T> LoadResult<Integer, T> load(
      PagingSource<Integer, T> source, LoadParams<Integer> params) {
    return await(
        elsewhere(
            () ->
                BuildersKt.<LoadResult<Integer, T>>runBlocking(
                    EmptyCoroutineContext.INSTANCE,
                    (scope, continuation) -> source.load(params, continuation))));
  }

  /**
   * Returns the rows before the page, its previous key, its rows, its next key and the rows after
   * it.
   */
  private static <T> String page(PagingSource<Integer, T> source, LoadParams<Integer> params) {
    LoadResult.Page<Integer, T> page = (LoadResult.Page<Integer, T>) load(source, params);
    return page.getItemsBefore()
        + " "
        + page.getPrevKey()
        + " "
        + page.getData()
        + " "
        + page.getNextKey()
        + " "
        + page.getItemsAfter();
  }

  @Test
  public void aQueryIsPagedBothWaysWithinItsOwnLimit() {
    PagingSource<Integer, String> source = db.leaves().texts(1);
    assertThat(page(source, new LoadParams.Refresh<>(2, 3, true)))
        .isEqualTo("2 2 [t8, t7, t6] 5 2");
    assertThat(page(source, new LoadParams.Append<>(5, 3, true))).isEqualTo("5 5 [t5, t4] null 0");
    assertThat(page(source, new LoadParams.Prepend<>(2, 3, true)))
        .isEqualTo("0 null [t10, t9] 2 5");
  }

  @Test
  public void aSelectionIsPagedAndARefreshBeyondItsEndGivesTheLastPage() {
    PagingSource<Integer, String> source =
        PagingSources.of(
            db.leaves()
                .where(LeafTable.ID.le(4L))
                .orderBy(LeafTable.ID.asc())
                .select(LeafTable.TEXT));
    assertThat(page(source, new LoadParams.Refresh<>(50, 3, true)))
        .isEqualTo("1 1 [t2, t3, t4] null 0");
    assertThat(page(db.leaves().texts(10), new LoadParams.Refresh<>(null, 3, true)))
        .isEqualTo("0 null [] null 0");
  }

  @Test
  public void aRefreshStaysNearTheReaderWithoutPlaceholdersToo() {
    PagingSource<Integer, Leaf> source = PagingSources.of(db.leaves().all());
    List<LoadResult.Page<Integer, Leaf>> pages =
        List.of(
            (LoadResult.Page<Integer, Leaf>) load(source, new LoadParams.Refresh<>(6, 4, false)));

    assertThat(
            source.getRefreshKey(new PagingState<>(pages, 3, new PagingConfig(2, 1, false, 4), 0)))
        .isEqualTo(7);
    assertThat(
            source.getRefreshKey(new PagingState<>(pages, 9, new PagingConfig(2, 1, true, 4), 6)))
        .isEqualTo(7);
  }

  @Test
  public void onlyACommitInvalidatesASource() {
    PagingSource<Integer, Leaf> source = PagingSources.of(db.leaves().all());
    load(source, new LoadParams.Refresh<>(null, 3, true));
    assertThrows(
        ArithmeticException.class,
        () ->
            db.transaction(
                () -> {
                  db.leaves().deleteById(1L);
                  throw new ArithmeticException();
                }));
    assertThat(load(source, new LoadParams.Append<>(3, 3, true)))
        .isInstanceOf(LoadResult.Page.class);
    db.leaves().deleteById(1L);
    await(source::getInvalid);
    assertThat(load(source, new LoadParams.Append<>(3, 3, true)))
        .isInstanceOf(LoadResult.Invalid.class);
  }

  @Test
  public void aFailureBecomesAnErrorThatPagingCanRetry() {
    PagingSource<Integer, String> source = db.leaves().texts(0);
    db.sql().execute("DROP TABLE leaf");
    assertThat(
            ((LoadResult.Error<Integer, String>)
                    load(source, new LoadParams.Refresh<>(null, 3, true)))
                .getThrowable())
        .isInstanceOf(CofferException.class);
  }

  @Test
  public void aSourceOfPaging2GivesARangeUntilACommit() {
    androidx.paging.PositionalDataSource<Leaf> source =
        (androidx.paging.PositionalDataSource<Leaf>) db.leaves().factory().create();
    List<Leaf> loaded = new ArrayList<>();
    source.loadRange(
        new androidx.paging.PositionalDataSource.LoadRangeParams(8, 5),
        new androidx.paging.PositionalDataSource.LoadRangeCallback<>() {
          @Override
          public void onResult(List<? extends Leaf> leaves) {
            loaded.addAll(leaves);
          }
        });
    assertThat(loaded).containsExactly(new Leaf(9, "t9"), new Leaf(10, "t10")).inOrder();
    LimitOffsetDataSource<Leaf> direct = (LimitOffsetDataSource<Leaf>) source;
    assertThat(direct.countItems()).isEqualTo(10);
    assertThat(direct.loadRange(8, 5)).isEqualTo(loaded);
    db.leaves().deleteAll();
    await(source::isInvalid);
  }
}
