package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Memo;
import dev.coffer.room.suite.onroom.app.Placing;
import dev.coffer.room.suite.onroom.app.Sample;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.util.List;
import org.junit.Test;

public class KeyTest extends WithLibrary {
  @Test
  public void zeroIsARealKeyUnlessKeysAreGenerated() {
    assertThat(db.samples().insert(Sample.of(0, "zero"))).isEqualTo(0);
    assertThat(db.samples().byId(0).text).isEqualTo("zero");
    assertThat(db.authors().insert(new Author(0, "Ann", null))).isEqualTo(1);
  }

  @Test
  public void zeroIsARealKeyInABoxedFieldEvenThen() {
    assertThat(db.books().insert(Book.of(0L, null, "Ash"))).isEqualTo(0);
    assertThat(db.books().insert(Book.of(null, null, "Birch"))).isEqualTo(1);
  }

  @Test
  public void aGeneratedKeyIsNotWrittenBack() {
    Author author = new Author("Ann");
    Book book = Book.of(null, null, "Ash");
    db.authors().insertWithBooks(author, List.of(book));
    assertThat(author.getId()).isEqualTo(0);
    assertThat(book.id).isNull();
    assertText(db.books().all(), "[1:Ash]");
  }

  @Test
  public void anInsertGivesTheRowidUnderAnyKindOfKey() {
    fill();
    assertThat(db.shelves().insertAll(List.of(new Shelf("b", 0), new Shelf("a", 0))))
        .containsExactly(1L, 2L)
        .inOrder();
    assertThat(db.shelves().place(new Placing(3, "a"))).isEqualTo(1);
    assertThat(db.shelves().write(new Memo(7, "text", ""))).isEqualTo(7);
    assertThat(db.authors().insertMany(new Author(9, "Di", null), new Author("Ed")))
        .isEqualTo(new long[] {9, 10});
  }

  @Test
  public void aRowThatIsLeftOutGivesMinusOne() {
    assertThat(db.authors().add("Ann", "a@example.com")).isEqualTo(1);
    assertThat(db.authors().add("Bob", "a@example.com")).isEqualTo(-1);
    assertThat(db.authors().insertOrIgnore(new Author(0, "Cy", "a@example.com"))).isEqualTo(-1);
  }

  @Test
  public void aKeyIsNotUsedAgainAfterClearing() {
    fill();
    db.clearAllTables();
    assertThat(db.books().count()).isEqualTo(0);
    assertThat(db.authors().insert(new Author("Di"))).isEqualTo(4);
  }
}
