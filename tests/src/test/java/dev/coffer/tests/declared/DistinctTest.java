package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Live;
import dev.coffer.Many;
import dev.coffer.Search;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** Live queries that deliver only what differs, share their runs, or are not run at all. */
public class DistinctTest extends Behaviour {
  @Table
  static class Shelf {
    long id;

    @Column(unique = true)
    String name;

    int floor;
    Many<Book> books;
  }

  @Table
  static class Book {
    long id;

    @References(value = Shelf.class, onDelete = OnDelete.CASCADE)
    Long shelf;

    @FullText String title;
    byte[] cover;
  }

  interface Books extends Dao<Book, Long> {
    @Query("SELECT count(*) FROM book WHERE title = :title")
    Live<Long> copies(String title);
  }

  @Database(tables = {Shelf.class, Book.class})
  interface Library extends Store {
    Dao<Shelf, Long> shelves();

    Books books();
  }

  private Library db;

  @Before
  public void runInline() {
    db =
        open(
            CofferLibrary.builder(driver())
                .queryExecutor(Runnable::run)
                .callbackExecutor(Runnable::run));
    run("INSERT INTO shelf VALUES (1, 'a', 0), (2, 'b', 1), (3, 'c', 1)");
  }

  private void run(String sql) {
    db.sql().execute(sql);
  }

  private static <T> List<T> deliveries(Live<T> live) {
    List<T> seen = new ArrayList<>();
    live.subscribe(seen::add);
    return seen;
  }

  private int runsOf(String table) {
    int runs = statementsStartingWith("SELECT \"" + table + "\"").size();
    statements.clear();
    return runs;
  }

  @Test
  public void onlyAnotherResultIsDeliveredAndALoadedRelationCounts() {
    Live<List<Shelf>> first =
        db.shelves().where(ShelfTable.NAME.eq("a")).with(ShelfTable.BOOKS).observe();
    List<List<Shelf>> all = deliveries(first);
    List<List<Shelf>> distinct = deliveries(first.distinct());
    List<Long> copies = deliveries(db.books().copies("Emma").distinct());
    List<?> found = deliveries(db.books().all().search("emma").observe().distinct());
    run("INSERT INTO book VALUES (1, 2, 'Other', NULL)");
    run("INSERT INTO book VALUES (2, 1, 'Emma', x'01')");
    distinct.get(1).get(0).books.get().get(0).cover[0] = 9;
    run("UPDATE book SET cover = x'01' WHERE id = 2");
    run("UPDATE book SET cover = x'02' WHERE id = 2");
    assertThat(all).hasSize(5);
    assertThat(distinct).hasSize(3);
    assertThat(distinct.get(2).get(0).books.get().get(0).cover).isEqualTo(new byte[] {2});
    assertThat(copies).containsExactly(0L, 1L).inOrder();
    assertThat(found).hasSize(3);
  }

  @Test
  public void equalQueriesShareARunButNoObject() {
    List<List<List<Book>>> seen =
        Stream.of("Emma", "Emma", "Emma", "Other")
            .map(title -> deliveries(db.books().where(BookTable.TITLE.eq(title)).observe()))
            .toList();
    statements.clear();
    run("INSERT INTO book VALUES (1, 1, 'Emma', x'01')");
    assertThat(runsOf("book")).isEqualTo(2);
    assertThat(seen.stream().map(each -> each.get(1).size()).toList())
        .containsExactly(1, 1, 1, 0)
        .inOrder();
    seen.get(0).get(1).get(0).cover[0] = 9;
    assertThat(seen.get(1).get(1).get(0).cover).isEqualTo(new byte[] {1});
    run("DELETE FROM book");
    assertThat(seen.get(2).get(2)).isEmpty();
  }

  @Test
  public void aQueryByANumberRunsOnlyForRowsThatHaveOrHadIt() {
    List<List<List<Book>>> seen =
        Stream.of(1L, 2L, 3L)
            .map(
                shelf ->
                    deliveries(db.books().where(BookTable.SHELF.eq(shelf)).observe().distinct()))
            .toList();
    Map<String, Integer> runs = new LinkedHashMap<>();
    runs.put("INSERT INTO book VALUES (1, 1, 'Emma', NULL)", 1);
    runs.put("INSERT INTO book VALUES (2, NULL, 'Loose', NULL)", 0);
    runs.put("UPDATE book SET shelf = 2 WHERE id = 1", 2);
    runs.put("REPLACE INTO book VALUES (1, 3, 'Emma', NULL)", 2);
    runs.put("UPDATE OR REPLACE book SET id = 1 WHERE id = 2", 1);
    runs.put("UPDATE book SET shelf = '2'", 1);
    runs.put("DELETE FROM shelf WHERE id = 2", 1);
    runs.forEach(
        (sql, count) -> {
          statements.clear();
          run(sql);
          assertWithMessage(sql).that(runsOf("book")).isEqualTo(count);
          for (int i = 0; i < 3; i++) {
            assertWithMessage(sql)
                .that(seen.get(i).get(seen.get(i).size() - 1))
                .hasSize((int) db.books().where(BookTable.SHELF.eq(i + 1L)).count());
          }
        });
  }

  @Test
  public void aRowThatAnotherKeyReplacesOrASubqueryReadsIsNoticed() {
    List<List<Shelf>> ground =
        deliveries(db.shelves().where(ShelfTable.FLOOR.eq(0)).observe().distinct());
    run("REPLACE INTO shelf VALUES (4, 'a', 1)");
    assertThat(ground.get(1)).isEmpty();
    run("INSERT INTO book VALUES (1, 2, 'Emma', NULL)");
    List<List<Book>> newest =
        deliveries(
            db.books()
                .where(
                    BookTable.SHELF
                        .eq(2L)
                        .and(db.books().condition("id = (SELECT max(id) FROM book)")))
                .observe()
                .distinct());
    run("INSERT INTO book VALUES (2, 3, 'Later', NULL)");
    assertThat(newest.get(1)).isEmpty();
  }

  @Test
  public void aViewOnTheRightSideOfInIsNoticed() {
    run("CREATE VIEW newest AS SELECT max(id) FROM book");
    run("INSERT INTO book VALUES (1, 2, 'Emma', NULL)");
    Condition<Book> isNewest = db.books().condition("id IN newest");
    List<List<Book>> seen =
        deliveries(db.books().where(BookTable.SHELF.eq(2L).and(isNewest)).observe().distinct());
    run("INSERT INTO book VALUES (2, 3, 'Later', NULL)");
    assertThat(seen.stream().map(List::size).toList()).containsExactly(1, 0).inOrder();
  }

  @Test
  public void anObservedSearchLosesTheRowsThatACascadeDeletes() {
    run("INSERT INTO book VALUES (1, 1, 'Łódź', NULL), (2, 2, 'Lodz', NULL)");
    List<List<Search.Match<Book>>> found = deliveries(db.books().all().search("lodz").observe());
    run("DELETE FROM shelf WHERE id = 1");
    assertThat(found.stream().map(List::size).toList()).containsExactly(2, 1).inOrder();
    assertThat(rows(db, "SELECT docid FROM coffer_fts_book")).containsExactly("2");
  }
}
