package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.Cursor;
import android.database.sqlite.SQLiteException;
import androidx.sqlite.db.SimpleSQLiteQuery;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Genre;
import dev.coffer.room.suite.onroom.app.Memo;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.Before;
import org.junit.Test;

public class QueryTest extends WithLibrary {
  @Before
  public void fillFirst() {
    fill();
  }

  @Test
  public void noRowIsZeroOrNullOrEmpty() {
    assertThat(db.books().pagesOf(9)).isEqualTo(0);
    assertThat(db.books().boxedPagesOf(9)).isNull();
    assertThat(db.books().byId(9)).isNull();
    assertThat(db.authors().maybe(9)).isEmpty();
    assertText(db.authors().maybe(1), "Optional[1:Ann]");
  }

  @Test
  public void nullIsZeroInAPrimitive() {
    assertThat(db.books().authorIds()).isEqualTo(new int[] {1, 2});
    assertThat(db.books().authorOf(4)).isEqualTo(0);
    assertThat(db.books().boxedAuthorIds()).containsExactly(1L, 2L, 1L, null).inOrder();
  }

  @Test
  public void aListArgumentMayBeEmptyOrNullOrHoldNull() {
    execute("UPDATE books SET genre = 'NOVEL' WHERE id = 4");
    assertText(
        List.of(db.books().among(Arrays.asList(2L, null), Set.of(Genre.NOVEL))),
        "[2:Birch, 4:Oak]");
    assertThat(db.books().among(List.of(), null)).isEmpty();
  }

  @Test
  public void aColumnWithoutAFieldIsPassedOver() {
    assertThat(db.books().titles().get(1).title).isEqualTo("Birch");
  }

  @Test
  public void aListThatIsReturnedCanBeChanged() {
    List<Book> books = db.books().by(9);
    books.add(db.books().byId(1));
    assertThat(books).hasSize(1);
  }

  @Test
  public void aViewIsReadLikeATable() {
    assertText(db.books().credits(), "[Ash by Ann, Birch by Bob, Cedar by Ann]");
  }

  @Test
  public void aRawQueryLeavesTheFieldsThatItLacks() {
    List<Book> books =
        db.books()
            .raw(
                new SimpleSQLiteQuery(
                    "SELECT id, title FROM books WHERE id > ?2 AND title <> ?1",
                    new Object[] {"Oak", 2}));
    assertText(books, "[3:Cedar]");
    assertThat(books.get(0).authorId).isNull();
  }

  @Test
  public void aRawQueryMayWriteOrBeAPragma() {
    assertThat(db.books().rawNumber(new SimpleSQLiteQuery("DELETE FROM books WHERE id = 1")))
        .isEqualTo(0);
    assertThat(db.books().count()).isEqualTo(3);
    assertThat(db.books().rawNumber(new SimpleSQLiteQuery("PRAGMA user_version"))).isEqualTo(1);
    assertThat(db.books().rawNumber(new SimpleSQLiteQuery("pragma wal_checkpoint(full)")))
        .isEqualTo(0);
  }

  @Test
  public void badSqlThrowsAndroidsException() {
    assertThrows(
        SQLiteException.class,
        () -> db.books().raw(new SimpleSQLiteQuery("SELECT nothing FROM books")));
  }

  @Test
  public void aCursorMovesBothWays() {
    try (Cursor cursor = db.books().cursor()) {
      assertThat(cursor.getColumnNames()).asList().containsExactly("_id", "title").inOrder();
      assertThat(cursor.getCount()).isEqualTo(4);
      assertThat(cursor.moveToLast() && cursor.moveToPrevious()).isTrue();
      assertThat(cursor.getString(cursor.getColumnIndexOrThrow("title"))).isEqualTo("Cedar");
      assertThat(cursor.getString(0)).isEqualTo("3");
      assertThat(cursor.moveToPosition(4)).isFalse();
    }
  }

  @Test
  public void fullTextFollowsItsContentTable() {
    db.books().update(Book.of(1L, 1L, "Old oak"));
    db.books().replace(Book.of(4L, null, "Pine"));
    assertText(db.books().search("oak"), "[1:Old oak]");
    db.authors().deleteByIds(1);
    assertText(db.books().search("oak OR pine"), "[4:Pine]");
  }

  @Test
  public void aFullTextTableHasItsOptions() {
    db.shelves().write(new Memo(1, "running", "hidden"));
    db.shelves().write(new Memo(2, "walking", "run"));
    assertText(db.shelves().memos("runs"), "[1:running]");
    assertThat(db.shelves().rewrite(new Memo(2, "runs", ""))).isEqualTo(1);
    assertText(db.shelves().memos("run"), "[1:running, 2:runs]");
  }
}
