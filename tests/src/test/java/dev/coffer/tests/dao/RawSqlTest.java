package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.RowMapper;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.WithNotebook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;

public class RawSqlTest extends WithNotebook {
  @Test
  public void argumentsBindAsThemselves() {
    assertThat(rows(db, "SELECT ?, ?, ?, ?, ?, ?", 1, 1.5, "1", new byte[] {1}, null, true))
        .containsExactly("1|1.5|'1'|x01|null|1");
    notes.insertAll(List.of(Note.titled("a"), Note.titled("a"), Note.titled("b")));
    assertThat(rows(db, "SELECT title FROM note GROUP BY title HAVING count(*) > ?", 1))
        .containsExactly("'a'");
    assertThat(rows(db, "SELECT ?", Instant.parse("2024-05-17T09:30:00.250Z")))
        .containsExactly("'2024-05-17 09:30:00.25'");
  }

  @Test
  public void executeCountsOnlyItsOwnChanges() {
    notes.insertAll(Note.many(3));
    assertThat(db.sql().execute("UPDATE note SET done = 1 WHERE id > ?", 1)).isEqualTo(2);
    assertThat(db.sql().execute("CREATE TABLE other (a)")).isEqualTo(0);
    assertThat(
            db.sql()
                .execute("WITH one AS (SELECT 1) DELETE FROM note WHERE id IN (SELECT * FROM one)"))
        .isEqualTo(1);
  }

  @Test
  public void aRowIsReadByIndexOrName() {
    assertThat(
            db.sql()
                .query(
                    "SELECT 1 AS a, 2.5 AS b, 'x' AS c, x'07' AS d, NULL AS e",
                    row ->
                        List.of(
                            row.getLong("A"),
                            row.getDouble(1),
                            row.getString("c"),
                            row.getBlob(3)[0],
                            row.isNull("e"))))
        .containsExactly(List.of(1L, 2.5, "x", (byte) 7, true));
    assertThat(
            refusal(
                MappingException.class,
                () -> db.sql().query("SELECT 1 AS a", row -> row.getLong("b"))))
        .isEqualTo("There is no column b. The row has [a].");
    assertThat(
            refusal(
                MappingException.class,
                () -> db.sql().query("SELECT 1 AS a, 2 AS a", row -> row.getLong("a"))))
        .isEqualTo("Two columns are named a. Rename one with AS.");
  }

  @Test
  public void mistakesAreNamed() {
    assertThat(refusal(CofferException.class, () -> rows(db, "SELECT nope FROM note")))
        .isEqualTo("no such column: nope, in: SELECT nope FROM note");
    assertThat(refusal(IllegalArgumentException.class, () -> rows(db, "SELECT ?, ?", 1)))
        .isEqualTo("Got 1 arguments for 2 parameters, in: SELECT ?, ?");
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> db.sql().execute("DELETE FROM note; DELETE FROM author")))
        .contains("found 2");
    assertThat(refusal(IllegalArgumentException.class, () -> db.sql().execute("begin")))
        .contains("Use Store.transaction");
    assertThat(refusal(MappingException.class, () -> rows(db, "SELECT ?", new Object())))
        .contains("@Converter");
  }

  @Test
  public void selectStarFollowsAChangeOfSchema() {
    db.sql().execute("CREATE TABLE other (a)");
    db.sql().execute("INSERT INTO other VALUES (1)");
    assertThat(rows(db, "SELECT * FROM other")).containsExactly("1");
    db.transaction(() -> assertThat(rows(db, "SELECT * FROM other")).containsExactly("1"));
    db.sql().execute("ALTER TABLE other ADD b DEFAULT 2");
    assertThat(rows(db, "SELECT * FROM other")).containsExactly("1|2");
    db.transaction(() -> assertThat(rows(db, "SELECT * FROM other")).containsExactly("1|2"));
  }

  @Test
  public void userCodeThatThrowsLeaksNoCursor() {
    notes.insertAll(Note.many(3));
    assertThrows(
        ArithmeticException.class,
        () ->
            db.sql()
                .query(
                    "SELECT * FROM note",
                    row -> {
                      throw new ArithmeticException();
                    }));
    assertThrows(
        ArithmeticException.class,
        () ->
            notes
                .all()
                .forEach(
                    note -> {
                      throw new ArithmeticException();
                    }));
    assertThat(watch.cursors()).isEqualTo(0);
    assertThat(notes.deleteAll()).isEqualTo(3);
  }

  @Test
  public void theLogShowsValuesOnlyIfAsked() {
    List<String> lines = new ArrayList<>();
    closeLater(CofferNotebook.builder(driver()).allowMainThreadQueries().logger(lines::add).open())
        .sql()
        .execute("DELETE FROM note WHERE title = ?", "secret");
    assertThat(lines.get(lines.size() - 1))
        .matches("\\d+\\.\\d{3} ms  DELETE FROM note WHERE title = \\?");
    closeLater(
            CofferNotebook.builder(driver())
                .allowMainThreadQueries()
                .logger(lines::add)
                .logValues()
                .open())
        .sql()
        .execute("DELETE FROM note WHERE title = ?", "secret");
    assertThat(lines.get(lines.size() - 1)).endsWith("['secret']");
  }

  @Test
  public void aQuerySeesWhatBelongsToTheWritingConnection() {
    db.sql().execute("INSERT INTO author VALUES (7, 'Ada')");
    assertThat(rows(db, "SELECT last_insert_rowid()")).containsExactly("7");
    db.sql().execute("CREATE TEMP TABLE scratch AS SELECT 1");
    assertThat(rows(db, "SELECT * FROM scratch")).containsExactly("1");
  }

  @Test
  public void aTriggerThatAsksForTheLastRowidLeavesReadsOnTheReaders() {
    db.sql().execute("CREATE TABLE log (id)");
    db.sql()
        .execute(
            "CREATE TRIGGER t AFTER INSERT ON note BEGIN INSERT INTO log VALUES (last_insert_rowid()); END");
    db.transaction(
        () -> assertThat(await(elsewhere(() -> rows(db, "SELECT * FROM log")))).isEmpty());
  }

  @Test
  public void aFailureInsideAMapperIsNotBlamedOnItsQuery() {
    notes.insert(Note.titled("a"));
    RowMapper<String> failing =
        row -> {
          assertThrows(CofferException.class, () -> rows(db, "SELECT * FROM missing"));
          assertThrows(ConstraintException.class, () -> notes.insert(Note.withId(1, "twin")));
          return row.getString(0);
        };
    RowMapper<String> failingToRead =
        row -> {
          assertThrows(CofferException.class, () -> rows(db, "SELECT * FROM missing"));
          return row.getString(0);
        };
    for (RowMapper<String> mapper : List.of(failingToRead, failing)) {
      assertThat(db.transactionResult(() -> db.sql().query("SELECT title FROM note", mapper)))
          .containsExactly("a");
    }
  }

  @Test
  public void aColumnNamedLikeAKeywordDoesNotWaitForTheWriter() {
    db.sql().execute("CREATE TABLE weather (temp, changes)");
    db.transaction(
        () ->
            assertThat(
                    await(
                        elsewhere(
                            () -> rows(db, "SELECT temp, temp.changes FROM weather AS temp"))))
                .isEmpty());
    db.sql().execute("CREATE TABLE temp.scratch (a)");
    assertThat(rows(db, "SELECT count(*) FROM scratch")).containsExactly("0");
  }

  @Test
  public void entitiesThatAQueryGivesTheKeyZeroAreNew() {
    notes.insertAll(Note.many(3));
    notes.saveAll(
        db.sql()
            .query(
                "SELECT 0 AS id, title, done, priority, author_id, created FROM note",
                NoteTable.TABLE));
    assertThat(Note.ids(notes.all().list())).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
  }

  @Test
  public void anIncrementalVacuumFreesEveryPage() {
    db.sql().execute("PRAGMA auto_vacuum = INCREMENTAL");
    db.sql().execute("VACUUM");
    notes.insertAll(Note.many(3000));
    notes.deleteAll();
    assertThat(rows(db, "PRAGMA freelist_count")).doesNotContain("0");

    db.sql().execute("PRAGMA main.incremental_vacuum");
    assertThat(rows(db, "PRAGMA freelist_count")).containsExactly("0");
  }

  @Test
  public void aStoreThatOnlyReadsTakesAKeyThatIsNoRowid() {
    try (SqlConnection old = driver(file("old.db")).connect(Driver.Access.CREATE, false)) {
      old.execute("CREATE TABLE town (id INT PRIMARY KEY, name TEXT)", new Object[0]);
      old.execute("INSERT INTO town VALUES (5, 'Porto')", new Object[0]);
    }
    Atlas atlas = open(CofferAtlas.builder(driver(file("old.db"))).readOnly());
    assertThat(atlas.towns().get(5L)).isEqualTo(new Town(5, "Porto"));
  }

  @Table
  record Town(long id, String name) {}

  @Database(tables = Town.class)
  interface Atlas extends Store {
    Dao<Town, Long> towns();
  }
}
