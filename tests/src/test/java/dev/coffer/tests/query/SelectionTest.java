package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.notebook.NoteTable.DONE;
import static dev.coffer.tests.notebook.NoteTable.ID;
import static dev.coffer.tests.notebook.NoteTable.PRIORITY;
import static dev.coffer.tests.notebook.NoteTable.TITLE;

import dev.coffer.Condition;
import dev.coffer.Selection;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Test;

public class SelectionTest extends WithNotebook {
  private void add(String... titles) {
    notes.insertAll(Arrays.stream(titles).map(Note::titled).toList());
  }

  private List<Long> ids(Condition<Note> condition) {
    return Note.ids(notes.where(condition).orderBy(ID.asc()).list());
  }

  @Test
  public void nullMatchesNull() {
    add("a", null);
    assertThat(ids(TITLE.eq(null))).containsExactly(2L);
    assertThat(ids(TITLE.ne(null))).containsExactly(1L);
    assertThat(ids(TITLE.in("a", null))).containsExactly(1L, 2L);
  }

  @Test
  public void searchesTakeWildcardsAsPlainText() {
    add("100%", "100x", "a_b", "axb", "a\\b", "%");
    assertThat(ids(TITLE.contains("0%"))).containsExactly(1L);
    assertThat(ids(TITLE.startsWith("A_"))).containsExactly(3L);
    assertThat(ids(TITLE.endsWith("\\b"))).containsExactly(5L);
    assertThat(ids(TITLE.like("a_b"))).containsExactly(3L, 4L, 5L);
  }

  @Test
  public void resultsHonourOrderLimitAndOffset() {
    add("c", "a", "d", "b");
    Selection<Note> middle = notes.all().orderBy(TITLE.desc()).offset(1).limit(2);
    assertThat(Note.titles(middle.list())).containsExactly("c", "b").inOrder();
    assertThat(middle.first().title).isEqualTo("c");
    assertThat(middle.count()).isEqualTo(2);
    assertThat(middle.offset(4).exists()).isFalse();
    assertThat(middle.limit(0).first()).isNull();
  }

  @Test
  public void writesHonourOrderAndLimit() {
    add("c", "a", "d", "b");
    assertThat(notes.all().orderBy(TITLE.asc()).limit(2).set(DONE, true).set(PRIORITY, 1).update())
        .isEqualTo(2);
    assertThat(notes.where(DONE.eq(false)).orderBy(TITLE.desc()).limit(1).delete()).isEqualTo(1);
    assertThat(rows(db, "SELECT title, done, priority FROM note"))
        .containsExactly("'c'|0|0", "'a'|1|1", "'b'|1|1");
  }

  @Test
  public void inTakesAHundredThousandValues() {
    notes.insertAll(Note.many(10));
    List<Long> even = LongStream.range(0, 100_000).map(i -> i * 2).boxed().toList();
    assertThat(ids(ID.in(even).and(TITLE.ne("note 1")))).containsExactly(4L, 6L, 8L, 10L);
    assertThat(notes.where(ID.notIn(even)).delete()).isEqualTo(5);
    assertThat(ids(ID.in(List.of()))).isEmpty();
  }

  @Test
  public void twoThousandConditionsCanBeJoined() {
    notes.insertAll(Note.many(10));
    Condition<Note> any =
        LongStream.range(1, 2000).mapToObj(i -> ID.eq(2008 - i)).reduce(ID.eq(1L), Condition::or);
    assertThat(ids(any)).containsExactly(1L, 9L, 10L);
  }

  @Test
  public void aResultOfManyWindowsIsReadWholeFromOneRun() {
    String padding = "x".repeat(2000);
    notes.insertAll(IntStream.range(0, 20_000).mapToObj(i -> Note.titled(i + padding)).toList());
    // A second run of this query would give another order.
    assertThat(
            Set.copyOf(
                db.sql()
                    .query("SELECT id, title FROM note ORDER BY random()", row -> row.getLong(0))))
        .hasSize(20_000);
  }
}
