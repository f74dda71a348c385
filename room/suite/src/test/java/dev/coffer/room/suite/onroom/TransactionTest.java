package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import android.database.sqlite.SQLiteException;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.sqlite.db.SimpleSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Library;
import dev.coffer.room.suite.onroom.app.Sample;
import java.io.IOException;
import java.util.List;
import org.junit.Test;

public class TransactionTest extends WithLibrary {
  private void add(int id) {
    db.samples().insert(Sample.of(id, ""));
  }

  private List<String> ids() {
    return rows("SELECT id FROM Sample");
  }

  @Test
  public void onlyATransactionThatIsMarkedCommits() {
    db.beginTransaction();
    add(1);
    db.endTransaction();
    db.beginTransaction();
    add(2);
    assertThat(db.inTransaction()).isTrue();
    db.setTransactionSuccessful();
    db.endTransaction();
    assertThat(db.inTransaction()).isFalse();
    assertThat(ids()).containsExactly("2");
  }

  @Test
  public void anInnerTransactionThatIsNotMarkedUndoesTheWhole() {
    db.runInTransaction(
        () -> {
          add(1);
          db.beginTransaction();
          db.endTransaction();
          add(2);
        });
    assertThat(ids()).isEmpty();
  }

  @Test
  public void aFailureOfADaoThatIsCaughtLeavesTheRestToCommit() {
    db.runInTransaction(
        () -> {
          add(1);
          assertThrows(SQLiteConstraintException.class, () -> add(1));
          assertThrows(
              SQLiteConstraintException.class, () -> db.samples().insertTwice(Sample.of(2, "")));
          assertThrows(
              SQLiteConstraintException.class,
              () -> db.samples().insertAll(List.of(Sample.of(3, ""), Sample.of(3, ""))));
        });
    assertThat(ids()).containsExactly("1", "2", "3");
  }

  @Test
  public void aFailedReadLeavesTheTransactionAlone() {
    db.runInTransaction(
        () -> {
          add(1);
          assertThrows(
              SQLiteException.class, () -> db.books().raw(new SimpleSQLiteQuery("SELECT nothing")));
        });
    assertThat(ids()).containsExactly("1");
  }

  @Test
  public void aCheckedExceptionPassesThroughAndRollsBack() {
    assertThrows(
        IOException.class,
        () ->
            db.runInTransaction(
                () -> {
                  add(1);
                  throw new IOException();
                }));
    assertThat(ids()).isEmpty();
    assertThat(db.runInTransaction(() -> "result")).isEqualTo("result");
  }

  @Test
  public void aMethodWithABodyRunsAsATransaction() {
    fill();
    assertThrows(IllegalArgumentException.class, () -> db.books().replaceAll(List.of()));
    assertThat(db.books().count()).isEqualTo(4);
    assertThat(db.books().replaceAll(List.of(Book.of(null, null, "Pine")))).isTrue();
    assertText(db.books().all(), "[5:Pine]");
    assertThrows(SQLiteConstraintException.class, () -> db.samples().insertTwice(Sample.of(1, "")));
    assertThat(ids()).isEmpty();
  }

  @Test
  public void endingWithoutBeginningThrows() {
    add(1);
    assertThrows(IllegalStateException.class, db::endTransaction);
    assertThrows(IllegalStateException.class, db::setTransactionSuccessful);
  }

  @Test
  public void anotherThreadReadsWhatIsCommittedMeanwhile() throws Exception {
    Library shared =
        open(
            Room.databaseBuilder(context, Library.class, "shared.db")
                .allowMainThreadQueries()
                .setJournalMode(RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING));
    shared.samples().insert(Sample.of(1, ""));
    shared.beginTransaction();
    try {
      shared.samples().insert(Sample.of(2, ""));
      assertThat(inBackground(() -> shared.samples().all().size())).isEqualTo(1);
      assertThat(inBackground(shared::inTransaction)).isFalse();
    } finally {
      shared.endTransaction();
    }
  }

  @Test
  public void rawSqlSharesTheTransaction() {
    SupportSQLiteDatabase raw = Raw.of(db);
    raw.beginTransaction();
    add(1);
    assertThat(db.inTransaction()).isTrue();
    assertThat(Raw.rows(db.query("SELECT id FROM Sample WHERE id = ?", new Object[] {1})))
        .containsExactly("1");
    raw.endTransaction();
    assertThat(ids()).isEmpty();
  }
}
