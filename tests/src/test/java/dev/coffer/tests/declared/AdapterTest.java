package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import androidx.lifecycle.LiveData;
import androidx.lifecycle.Observer;
import dev.coffer.ConstraintException;
import dev.coffer.tests.notebook.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.Before;
import org.junit.Test;

public class AdapterTest extends WithDesk {
  private Desk.Adapted dao;

  @Before
  public void adapt() {
    dao = db.adapted();
  }

  @Test
  public void aProgramsOwnAdapterIsUsed() {
    Supplier<Integer> count = dao.supplied();
    notes.addTitled("a");
    assertThat(count.get()).isEqualTo(1);
  }

  @Test
  public void aFutureCompletesFailsOrCancels() {
    assertThat(await(dao.future(Note.titled("a")))).isEqualTo(1);
    assertThrows(ConstraintException.class, () -> await(dao.future(Note.withId(1, "a"))));
    CompletableFuture<Object> gate = blockWrites();
    dao.future(Note.titled("cancelled")).cancel(false);
    gate.complete("");
    assertThat(await(dao.future(Note.titled("b")))).isEqualTo(2);
  }

  @Test
  public void rxJava3() {
    assertThat(dao.maybe3().blockingGet()).isNull();
    assertThrows(NoSuchElementException.class, dao.single3()::blockingGet);
    var titles = dao.observable3().test();
    var lists = dao.flowable3().test().awaitCount(1);
    CompletableFuture<Object> gate = blockWrites();
    dao.completable3(Note.titled("disposed")).subscribe().dispose();
    gate.complete("");
    dao.completable3(Note.titled("a")).blockingAwait();
    assertThat(dao.single3().blockingGet()).isEqualTo("a");
    titles.awaitCount(1).assertValueAt(0, "a").dispose();
    lists.awaitCount(2).assertValues(List.of(), List.of("a")).cancel();
    assertThrows(ConstraintException.class, dao.completable3(Note.withId(1, "b"))::blockingAwait);
    assertNobodyObserves();
  }

  @Test
  public void rxJava2() {
    assertThat(dao.maybe2().blockingGet()).isNull();
    assertThrows(NoSuchElementException.class, dao.single2()::blockingGet);
    var titles = dao.observable2().test();
    var lists = dao.flowable2().test().awaitCount(1);
    CompletableFuture<Object> gate = blockWrites();
    dao.completable2(Note.titled("disposed")).subscribe().dispose();
    gate.complete("");
    dao.completable2(Note.titled("a")).blockingAwait();
    assertThat(dao.single2().blockingGet()).isEqualTo("a");
    titles.awaitCount(1).assertValueAt(0, "a").dispose();
    lists.awaitCount(2).assertValueAt(1, List.of("a")).cancel();
    assertThrows(ConstraintException.class, dao.completable2(Note.withId(1, "b"))::blockingAwait);
    assertNobodyObserves();
  }

  @Test
  public void liveDataQueriesOnlyWhileItIsActive() {
    // LiveData needs Android's main looper.
    assumeTrue(BACK_END.isAndroid());
    LiveData<Integer> count = dao.liveData();
    assertNobodyObserves();
    List<Integer> seen = new ArrayList<>();
    Observer<Integer> observer = seen::add;
    count.observeForever(observer);
    await(() -> seen.contains(0));
    notes.addTitled("a");
    await(() -> seen.contains(1));
    count.removeObserver(observer);
    assertNobodyObserves();
  }

  private void assertNobodyObserves() {
    db.transaction(
        () ->
            assertThat(rows(db, "SELECT name FROM sqlite_temp_master WHERE type = 'trigger'"))
                .isEmpty());
  }
}
