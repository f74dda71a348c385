package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Placing;
import dev.coffer.room.suite.onroom.app.RelationDao;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class RelationTest extends WithLibrary {
  @Before
  public void fillFirst() {
    fill();
    db.shelves().insertAll(List.of(new Shelf("a", 1), new Shelf("b", 1), new Shelf("c", 2)));
    Stream.of(new Placing(1, "a"), new Placing(4, "a"), new Placing(1, "c"))
        .forEach(db.shelves()::place);
  }

  @Test
  public void eachParentGetsItsChildrenAndTheirProjection() {
    assertText(
        db.relations().authors(),
        "[1:Ann[3:Cedar, 1:Ash][Ash, Cedar], 2:Bob[2:Birch][Birch], 3:Cy[][]]");
  }

  @Test
  public void aSingleRelationMayBeMissing() {
    assertText(db.relations().book(2), "2:Birch/2:Bob");
    assertText(db.relations().book(4), "4:Oak/null");
    assertThat(db.relations().book(9)).isNull();
  }

  @Test
  public void relationsNestAcrossAJunction() {
    assertText(db.relations().shelves(), "[a:1[1:Ash/1:Ann, 4:Oak/null], b:1[], c:2[1:Ash/1:Ann]]");
  }

  @Test
  public void moreParentsThanOneStatementCanBindAllGetTheirChildren() {
    db.runInTransaction(
        () -> {
          for (int i = 0; i < 2100; i++) {
            db.books().insert(Book.of(null, db.authors().insert(new Author("A" + i)), "B" + i));
          }
        });
    List<RelationDao.AuthorWithBooks> authors = db.relations().authors();
    assertThat(authors.stream().mapToInt(author -> author.books.size()).sum()).isEqualTo(2103);
    assertText(authors.get(2102), "2103:A2099[2104:B2099][B2099]");
  }

  @Test
  public void aMultimapTellsColumnsOfOneNameApart() {
    assertText(
        db.relations().booksByAuthor(), "{1:Ann=[1:Ash, 3:Cedar], 2:Bob=[2:Birch], 3:Cy=[]}");
    assertText(db.relations().multimap(), "{1:Ann=[1:Ash, 3:Cedar], 2:Bob=[2:Birch]}");
  }

  @Test
  public void aMapToOneValueKeepsTheFirst() {
    assertText(db.relations().firstBooks(), "{1:Ann=1:Ash, 2:Bob=2:Birch}");
  }

  @Test
  public void aMapCanBeOfColumns() {
    assertText(db.relations().counts(), "{null=1, 1=2, 2=1}");
    assertText(db.relations().sparse(), "{1=[1:Ash, 3:Cedar], 2=[2:Birch]}");
  }

  @Test
  public void mapsNest() {
    assertText(db.relations().byFloor(), "{1={a=[1:Ash, 4:Oak]}, 2={c=[1:Ash]}}");
  }
}
