package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import dev.coffer.room.suite.onroom.app.Address;
import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Genre;
import dev.coffer.room.suite.onroom.app.Money;
import dev.coffer.room.suite.onroom.app.Price;
import dev.coffer.room.suite.onroom.app.Sample;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.Test;

public class ValueTest extends WithLibrary {
  @Test
  public void eachTypeIsStoredInItsOwnForm() {
    Sample sample = Sample.of(1, "text");
    sample.flag = true;
    sample.tiny = -1;
    sample.small = -2;
    sample.letter = 'é';
    sample.large = Long.MIN_VALUE;
    sample.single = 0.1f;
    sample.wide = 1e300;
    sample.boxedFlag = false;
    sample.boxed = 0;
    sample.bytes = new byte[0];
    sample.uuid = new UUID(1, 2);
    db.samples().insert(sample);
    assertThat(rows("SELECT * FROM Sample"))
        .containsExactly(
            "1|1|-1|-2|233|-9223372036854775808|0.10000000149011612|1.0E300|0|0|NULL|text|[]|"
                + "[0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]");
    assertText(db.samples().byId(1), sample.toString());
  }

  @Test
  public void halfAnEmojiIsStored() {
    db.samples()
        .insertAll(
            List.of(Sample.of(1, "cut \ud83d"), Sample.of(2, "\ud83d cut"), Sample.of(3, "a\0b")));
    assertThat(rows("SELECT hex(text) FROM Sample ORDER BY id"))
        .containsExactly("63757420EDA0BD", "F09F90A0637574", "610062")
        .inOrder();
    assertThat(db.samples().countText("cut \ud83d")).isEqualTo(1);
    assertThat(db.samples().byId(1).text).isEqualTo("cut \ud83d");
    assertThat(db.samples().byId(3).text).isEqualTo("a\0b");
  }

  @Test
  public void notANumberIsStoredAsNull() {
    Sample sample = Sample.of(1, "");
    sample.boxedWide = Double.NaN;
    db.samples().insert(sample);
    assertThat(db.samples().byId(1).boxedWide).isNull();
    sample.wide = Double.NaN;
    assertThrows(SQLiteConstraintException.class, () -> db.samples().update(sample));
  }

  @Test
  public void textIsReadAsANumberAsFarAsItIsOne() {
    db.samples()
        .insertAll(
            List.of(
                Sample.of(1, "12.5e1 apples"),
                Sample.of(2, "none"),
                Sample.of(3, null),
                Sample.of(4, " 0x10")));
    assertThat(Stream.of(1, 2, 3, 4).map(db.samples()::textAsLong).toList())
        .containsExactly(12L, 0L, 0L, 16L)
        .inOrder();
    assertThat(Stream.of(1, 2, 3).map(db.samples()::textAsDouble).toList())
        .containsExactly(125.0, 0.0, 0.0)
        .inOrder();
  }

  @Test
  public void aNumberIsCutToFit() {
    Sample sample = Sample.of(1, "");
    sample.wide = -1234567.89;
    sample.large = 1L << 32;
    db.samples().insert(sample);
    assertThat(db.samples().wideAsInt(1)).isEqualTo(-1234567);
    assertThat(db.samples().wideAsText(1)).isEqualTo("-1.23457e+06");
    assertThat(db.samples().largeAsInt(1)).isEqualTo(0);
    assertThat(db.samples().largeAsFlag(1)).isFalse();
  }

  @Test
  public void aConverterSeesNullInBothDirections() {
    db.books().insert(Book.of(null, null, "Ash"));
    assertThat(rows("SELECT tags, price FROM books")).containsExactly("-|-1");
    assertThat(db.books().byId(1).tags).isNull();
    execute("UPDATE books SET tags = NULL, price = NULL");
    assertThat(db.books().byId(1).tags).containsExactly("was null");
    assertThat(db.books().byId(1).price).isEqualTo(new Money(0));
  }

  @Test
  public void convertersChain() {
    Book book = Book.of(null, null, "Ash");
    book.price = new Money(250);
    db.books().insert(book);
    assertThat(db.books().pricesFrom(new Price(new Money(250))))
        .containsExactly(new Price(new Money(250)));
    assertThat(db.books().pricesFrom(new Price(new Money(251)))).isEmpty();
  }

  @Test
  public void theNearestConverterWins() {
    Date day = new Date(TimeUnit.DAYS.toMillis(3));
    Author author = new Author("Ann");
    author.born = new Date(day.getTime() + 5);
    db.authors().insert(author);
    assertThat(db.authors().bornBefore(new Date(day.getTime() + 6))).hasSize(1);
    assertThat(db.authors().birthday(day)).isEqualTo(day);
    assertThat(db.authors().difference(day, new Date(1))).isEqualTo(2);
  }

  @Test
  public void anEnumIsStoredByNameAndAnUnknownNameThrows() {
    Book book = Book.of(null, null, "Ash");
    book.genre = Genre.POETRY;
    db.books().insert(book);
    assertThat(rows("SELECT genre FROM books")).containsExactly("POETRY");
    assertThat(db.books().byId(1).genre).isEqualTo(Genre.POETRY);
    execute("UPDATE books SET genre = 'DRAMA'");
    assertThrows(IllegalArgumentException.class, () -> db.books().byId(1));
  }

  @Test
  public void anEmbeddedObjectIsNullOnlyIfAllItsColumnsAre() {
    Author author = new Author("Ann");
    author.setAlive(true);
    author.home = new Address(null, null);
    author.office = new Address(null, 5);
    author.scratch = "changed";
    db.authors().insert(author);
    Author read = db.authors().byId(1);
    assertText(
        Arrays.asList(read.home, read.office, read.isAlive(), read.scratch),
        "[null, null 5, true, untouched]");
  }
}
