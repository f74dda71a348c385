package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.BookDao;
import dev.coffer.room.suite.onroom.app.Placing;
import dev.coffer.room.suite.onroom.app.Sample;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;

public class WriteTest extends WithLibrary {
  @Test
  public void eachBrokenRuleThrowsAndroidsException() {
    db.authors().add("Ann", "a@example.com");
    assertThrows(
        SQLiteConstraintException.class, () -> db.authors().insert(new Author(1, "Key", null)));
    assertThrows(
        SQLiteConstraintException.class,
        () -> db.authors().insert(new Author(0, "Unique", "a@example.com")));
    assertThrows(
        SQLiteConstraintException.class, () -> db.books().insert(Book.of(null, 9L, "No parent")));
    assertThrows(SQLiteConstraintException.class, () -> db.books().insert(Book.of(null, 1L, null)));
    assertThrows(
        SQLiteConstraintException.class, () -> execute("INSERT INTO Shelf VALUES (NULL, 0)"));
  }

  @Test
  public void aDeferredRuleFailsTheCommit() {
    fill();
    assertThrows(SQLiteConstraintException.class, () -> db.shelves().place(new Placing(1, "none")));
    assertThat(rows("SELECT * FROM Placing")).isEmpty();
  }

  @Test
  public void aListIsWrittenWholeOrNotAtAll() {
    assertThrows(
        SQLiteConstraintException.class,
        () -> db.samples().insertAll(List.of(Sample.of(1, "a"), Sample.of(1, "b"))));
    assertThat(db.samples().all()).isEmpty();
  }

  @Test
  public void replacingAParentDeletesItsChildren() {
    fill();
    assertThat(db.authors().replace(new Author(1, "Anna", null))).isEqualTo(1);
    assertText(db.books().all(), "[2:Birch, 4:Oak]");
  }

  @Test
  public void anUpsertKeepsTheChildren() {
    fill();
    assertThat(db.authors().upsert(new Author(1, "Anna", null))).isEqualTo(-1);
    assertThat(db.authors().upsert(new Author("Di"))).isEqualTo(4);
    assertText(db.authors().all(), "[1:Anna, 2:Bob, 3:Cy, 4:Di]");
    assertThat(db.books().count()).isEqualTo(4);
  }

  @Test
  public void anUpsertThatMeetsAnotherUniqueColumnChangesNothing() {
    db.authors().add("Ann", "a@example.com");
    assertThat(db.authors().upsert(new Author(5, "Bob", "a@example.com"))).isEqualTo(-1);
    assertText(db.authors().all(), "[1:Ann]");
  }

  @Test
  public void anUpsertThrowsForAnyOtherRule() {
    assertThrows(
        SQLiteConstraintException.class, () -> db.books().upsert(Book.of(null, 9L, "No parent")));
  }

  @Test
  public void changesCountTheirOwnRowsAlone() {
    fill();
    assertThat(db.books().update(Book.of(1L, 2L, "Alder"))).isEqualTo(1);
    assertThat(db.books().update(Book.of(null, 2L, "No key"))).isEqualTo(0);
    assertThat(
            db.books().updateAllOrIgnore(List.of(Book.of(2L, 2L, null), Book.of(3L, 2L, "Cork"))))
        .isEqualTo(1);
    assertThat(db.books().lengthen(2, 5)).isEqualTo(3);
    assertThat(db.authors().deleteByIds(2, 3, 9)).isEqualTo(2);
    assertThat(db.books().deleteAll(List.of(Book.of(4L, null, ""), Book.of(1L, null, ""))))
        .isEqualTo(1);
  }

  @Test
  public void aKeyMatchesUnderItsCollation() {
    db.shelves().insert(new Shelf("a", 1));
    assertThat(db.shelves().update(new Shelf("A", 2))).isEqualTo(1);
    assertText(db.shelves().all(), "[A:2]");
  }

  @Test
  public void aNullObjectIsPassedOver() {
    assertThat(db.samples().insert(null)).isEqualTo(-1);
    assertThat(db.samples().insertAll(Arrays.asList(null, Sample.of(3, "c"))))
        .containsExactly(-1L, 3L)
        .inOrder();
    assertThat(db.samples().delete(null)).isEqualTo(0);
  }

  @Test
  public void aPartialInsertLeavesTheRestToTheDefaults() {
    assertThat(db.books().insertDraft(new BookDao.Draft("Ash", null))).isEqualTo(1);
    assertThat(rows("SELECT title, page_count, blurb, tags FROM books"))
        .containsExactly("Ash|100|no blurb|NULL");
  }

  @Test
  public void aPartialUpdateAndDeleteUseOnlyTheirColumns() {
    fill();
    assertThat(db.books().setLength(new BookDao.Length(2, 7))).isEqualTo(1);
    assertThat(db.books().deleteTitled(new BookDao.Titled("Ash"))).isEqualTo(1);
    assertThat(rows("SELECT title, page_count FROM books"))
        .containsExactly("Birch|7", "Cedar|0", "Oak|0");
  }

  @Test
  public void aDeleteConvertsOnlyTheKey() {
    fill();
    Book book = Book.of(1L, null, "");
    book.tags =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            throw new UnsupportedOperationException();
          }

          @Override
          public int size() {
            return 1;
          }
        };
    assertThat(db.books().delete(book)).isEqualTo(1);
  }
}
