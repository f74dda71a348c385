package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import androidx.room.Room;
import androidx.room.rxjava3.EmptyResultSetException;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Library;
import io.reactivex.rxjava3.core.Single;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.Test;

public class RxJavaTest extends WithLibrary {
  @Test
  public void aFlowableIsSilentWhileThereIsNoRow() throws Exception {
    BlockingQueue<String> titles = new LinkedBlockingQueue<>();
    io.reactivex.rxjava3.disposables.Disposable subscription =
        db.live().flowable(2).distinctUntilChanged().subscribe(titles::add);
    fill();
    assertThat(next(titles)).isEqualTo("Birch");
    db.books().update(Book.of(2L, null, "Beech"));
    assertThat(next(titles)).isEqualTo("Beech");
    subscription.dispose();
  }

  @Test
  public void anObservableStartsWithTheRowsOfToday() {
    fill();
    assertThat(db.live().observable().blockingFirst())
        .containsExactly("Ash", "Birch", "Cedar", "Oak")
        .inOrder();
  }

  @Test
  public void noRowFailsASingleAndCompletesAMaybe() {
    assertThrows(EmptyResultSetException.class, () -> db.live().single(1).blockingGet());
    assertThat(db.live().maybe(1).blockingGet()).isNull();
    fill();
    assertThat(db.live().single(1).blockingGet()).isEqualTo("Ash");
    assertThat(db.live().maybe(2).blockingGet()).isEqualTo("Birch");
  }

  @Test
  public void aWriteRunsOnceForEachSubscriber() {
    Single<Long> insert = db.live().insert(Book.of(null, null, "Ash"));
    assertThat(db.books().count()).isEqualTo(0);
    assertThat(List.of(insert.blockingGet(), insert.blockingGet()))
        .containsExactly(1L, 2L)
        .inOrder();
    assertThat(db.live().update(Book.of(1L, null, "Alder")).blockingGet()).isEqualTo(1);
    db.live().delete(Book.of(2L, null, "")).blockingAwait();
    assertThat(db.live().clear().blockingGet()).isEqualTo(1);
  }

  @Test
  public void aBrokenRuleReachesTheSubscriber() {
    assertThrows(
        SQLiteConstraintException.class,
        () -> db.live().insert(Book.of(null, 9L, "No parent")).blockingGet());
  }

  @Test
  public void theMainThreadMaySubscribe() {
    fill();
    assertThat(
            open(Room.databaseBuilder(context, Library.class, FILE)).live().single(1).blockingGet())
        .isEqualTo("Ash");
  }
}
