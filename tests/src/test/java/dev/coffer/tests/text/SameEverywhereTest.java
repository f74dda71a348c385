package dev.coffer.tests.text;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertThrows;

import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.Subscription;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** An answer depends neither on the platform, nor on the connection, nor on a text's length. */
public class SameEverywhereTest extends Behaviour {
  @Table
  record Jotting(long id, @FullText String body) {}

  @Table
  record Chore(@Id String id, int size) {}

  interface Jottings extends Dao<Jotting, Long> {
    @Query("SELECT replace(body, '\u2028\r\\\"$é', '+') FROM jotting")
    String tidied();

    @Query("SELECT last_insert_rowid()")
    long last();
  }

  @Database(tables = {Jotting.class, Chore.class})
  interface Pad extends Store {
    Jottings jottings();

    Dao<Chore, String> chores();
  }

  private Pad db;

  @Before
  public void openPad() {
    db = open(CofferPad::builder);
  }

  private void add(String... bodies) {
    db.jottings().insertAll(Stream.of(bodies).map(body -> new Jotting(0, body)).toList());
  }

  private List<String> like(String pattern) {
    return db.jottings().where(JottingTable.BODY.like(pattern)).select(JottingTable.BODY).list();
  }

  private static List<Long> keys(Selection<Jotting> rows, String words, int limit) {
    return rows.search(words).limit(limit).list().stream()
        .map(match -> match.entity().id())
        .toList();
  }

  @Test
  public void likeIgnoresTheCaseOfEveryLetter() {
    add("Émile", "émile z", "Emile", "a*[?\\b");

    assertThat(like("é%")).containsExactly("Émile", "émile z");
    assertThat(like("_MILE")).containsExactly("Émile", "Emile");
    assertThat(like("A*[?\\_")).containsExactly("a*[?\\b");
    assertThat(like("%".repeat(4001) + "ÉMILE")).containsExactly("Émile");
    assertThat(like("mile")).isEmpty();
  }

  @Test
  public void aSearchFollowsTheSelectionsOrder() {
    add("lunch", "lunch at one", "tea", "shall we have lunch at two today");
    Selection<Jotting> newest = db.jottings().all().orderBy(JottingTable.ID.desc());

    assertThat(keys(newest, "lunch", 2)).containsExactly(4L, 2L).inOrder();
    assertThat(keys(newest.limit(3), "lunch", 9)).containsExactly(4L, 2L).inOrder();
    assertThat(keys(db.jottings().all(), "lunch", 2)).containsExactly(1L, 2L).inOrder();
    add(Stream.generate(() -> "lunch").limit(1200).toArray(String[]::new));
    assertThat(keys(newest, "lunch", 1100)).isInStrictOrder((Long a, Long b) -> b.compareTo(a));
    assertThat(
            keys(db.jottings().all().orderBy(JottingTable.BODY.desc().ignoringCase()), "lunch", 2))
        .containsExactly(4L, 2L)
        .inOrder();
  }

  @Test
  public void aPastedPageFindsItsRow() {
    String page = IntStream.range(0, 1024).mapToObj(i -> "word" + i).collect(joining(" "));
    add(page, page.substring(6));

    assertThat(keys(db.jottings().all(), page, 9)).containsExactly(1L);
  }

  @Test
  public void aDeclaredQueryKeepsEachCharacterAndAsksTheWriterForItsRowid() {
    add("a\u2028\r\\\"$éb");

    assertThat(db.jottings().last()).isEqualTo(1);
    assertThat(db.jottings().tidied()).isEqualTo("a+b");
  }

  @Test
  public void aKeyInAMessageSteersNoTerminal() {
    db.sql().execute("INSERT INTO chore VALUES (?, 'large')", "x\033[31m\nfine");

    assertThat(refusal(MappingException.class, () -> db.chores().all().list()))
        .contains("x\\u001b[31m\\u000afine");
  }

  @Test
  public void theCountOfChangesIsThatOfTheAppsWriteThoughTheTableIsObserved() {
    add("a", "b", "c");
    CompletableFuture<Long> heard = new CompletableFuture<>();
    Subscription live = db.jottings().all().observeCount().subscribe(heard::complete);
    await(heard::isDone);
    db.sql().execute("UPDATE jotting SET body = 'd'");
    assertThat(rows(db, "SELECT changes(), last_insert_rowid()")).containsExactly("3|3");
    db.sql().execute("DELETE FROM jotting WHERE 0");
    assertThat(rows(db, "SELECT changes()")).containsExactly("0");
    live.close();
  }

  @Test
  public void anInnerRollbackLeavesARowToBeFound() {
    add("milk", "bread");
    assertThat(keys(db.jottings().all(), "milk", 9)).containsExactly(1L);
    Runnable failing =
        () -> {
          db.jottings().update(new Jotting(1, "tea"));
          throw new ArithmeticException();
        };
    db.transaction(() -> assertThrows(ArithmeticException.class, () -> db.transaction(failing)));

    assertThat(keys(db.jottings().all(), "milk", 9)).containsExactly(1L);
  }
}
