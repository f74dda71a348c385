package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import dev.coffer.CofferException;
import dev.coffer.Selection;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.BackEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Test;

/** Results beyond the 2 MB that a CursorWindow holds on an older Android. */
public class LargeResultTest extends WithNotebook {
  private static final String PADDING = "x".repeat(500);

  private void storeNotes(int count) {
    notes.insertAll(IntStream.range(0, count).mapToObj(i -> Note.titled(PADDING)).toList());
  }

  @Test
  public void theyCanBeReadWithinEachOtherAndInATransaction() {
    notes.insertAll(
        IntStream.range(0, 300)
            .mapToObj(i -> Note.titled("x".repeat(i % 299 == 0 || i == 150 ? 3 << 20 : 20_000)))
            .toList());
    List<Selection<Note>> selections = List.of(notes.all(), notes.where(NoteTable.ID.gt(0L)));
    for (Selection<Note> outer : selections) {
      Runnable walk =
          () -> {
            List<Long> seen = new ArrayList<>();
            outer.forEach(
                note -> {
                  seen.add(note.id);
                  for (int i = 0; note.id == 7 && i < selections.size(); i++) {
                    assertThat(
                            selections.get(i).list().stream()
                                .mapToInt(each -> each.title.length())
                                .sum())
                        .isEqualTo(297 * 20_000 + 3 * (3 << 20));
                  }
                });
            assertThat(seen).isEqualTo(LongStream.rangeClosed(1, 300).boxed().toList());
          };
      walk.run();
      db.transaction(walk);
    }
    db.transaction(() -> assertThat(rows(db, "SELECT name FROM sqlite_temp_master")).isEmpty());
  }

  @Test
  public void aWalkSeesNeitherItsOwnWritesNorAnotherThreads() {
    storeNotes(10_000);
    List<Long> seen = new ArrayList<>();
    notes
        .all()
        .forEach(
            note -> {
              seen.add(note.id);
              if (note.id == 1) {
                await(elsewhere(() -> notes.deleteById(9000L)));
              }
            });
    assertThat(seen).hasSize(10_000);
    seen.clear();
    db.transaction(
        () ->
            notes
                .all()
                .forEach(
                    note -> {
                      seen.add(note.id);
                      notes.deleteById(note.id + 1);
                    }));
    assertThat(seen).hasSize(9_999);
    assertThat(notes.count()).isEqualTo(2);
  }

  @Test
  public void everyKindOfTableGivesAllItsRows() {
    storeNotes(6000);
    for (String statement :
        List.of(
            "CREATE TABLE far (a INTEGER PRIMARY KEY, b)",
            "INSERT INTO far SELECT CASE id WHEN 1 THEN -9223372036854775807 - 1 WHEN 6000 THEN 9223372036854775807 ELSE id * 7 - 3000 END, title FROM note",
            "CREATE TABLE bare (a PRIMARY KEY, b) WITHOUT ROWID",
            "INSERT INTO bare SELECT * FROM far",
            "CREATE TABLE hiding (a, b, _rowid_)",
            "INSERT INTO hiding SELECT a, b, 1 FROM far",
            "CREATE VIEW seen AS SELECT * FROM far")) {
      db.sql().execute(statement);
    }
    List<Long> keys = db.sql().query("SELECT a FROM far ORDER BY a", row -> row.getLong(0));
    for (String query :
        List.of(
            "* FROM far",
            "far.b, a FROM far",
            "far._rowid_, b FROM far WHERE b NOT NULL",
            "b AS c, a FROM far",
            "DISTINCT b, a FROM far",
            "* FROM bare",
            "* FROM hiding",
            "* FROM seen")) {
      assertWithMessage(query)
          .that(db.sql().query("SELECT " + query, row -> row.getLong("a")))
          .isEqualTo(keys);
    }
  }

  @Test
  public void oneThatCannotBeReadInPartsNamesTheCause() {
    // The other stands have no limit of 2 MB.
    assumeTrue(BACK_END == BackEnd.ANDROID_28);
    db.sql().execute("CREATE TABLE wide (a DEFAULT '" + "x".repeat(800_000) + "')");
    db.sql().execute("CREATE TABLE wider (a DEFAULT '" + "x".repeat(3 << 20) + "')");
    assertThat(rows(db, "PRAGMA table_info(wide)")).hasSize(1);
    assertThat(refusal(CofferException.class, () -> rows(db, "PRAGMA table_info(wider)")))
        .startsWith("The result is too large for this Android level's CursorWindow");
  }

  @Test
  public void pickedRowsKeepTheirOrderAndLeaveNoMemoryBehind() {
    notes.insertAll(
        IntStream.range(0, 6000).mapToObj(i -> Note.titled((6000 - i) % 10 + PADDING)).toList());
    db.sql().execute("CREATE INDEX by_title ON note (title)");
    List<Long> rising = LongStream.rangeClosed(1, 6000).boxed().toList();
    db.transaction(
        () -> {
          notes
              .where(NoteTable.TITLE.contains("x"))
              .forEach(
                  note -> {
                    if (note.id == 1) {
                      assertThat(Long.parseLong(rows(db, "PRAGMA temp.page_count").get(0)))
                          .isLessThan(100);
                    }
                  });
          assertThat(Note.ids(notes.where(NoteTable.TITLE.contains("x")).list())).isEqualTo(rising);
          assertThat(Note.ids(notes.all().orderBy(NoteTable.ID.desc()).offset(1).list()))
              .isEqualTo(LongStream.range(0, 5999).map(i -> 5999 - i).boxed().toList());
          assertThat(db.sql().query("SELECT title, id FROM note ORDER BY 2", row -> row.getLong(1)))
              .isEqualTo(rising);
        });
    assertThat(Long.parseLong(rows(db, "PRAGMA temp.page_count").get(0))).isLessThan(10);
  }

  @Test
  public void aSortByOneColumnKeepsItsOrderWhetherOrNotThatIsTheRowid() {
    storeNotes(6000);
    db.sql().execute("CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER UNIQUE, c INTEGER, d)");
    db.sql().execute("INSERT INTO t SELECT id, 6001 - id, id * 7 % 6000 + 1, title FROM note");
    for (String column : List.of("a", "b", "c")) {
      assertWithMessage(column)
          .that(db.sql().query("SELECT * FROM t ORDER BY " + column, row -> row.getLong(column)))
          .isEqualTo(LongStream.rangeClosed(1, 6000).boxed().toList());
    }
  }
}
