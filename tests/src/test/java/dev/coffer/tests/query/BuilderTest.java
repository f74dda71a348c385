package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.notebook.NoteTable.AUTHOR_ID;
import static dev.coffer.tests.notebook.NoteTable.DONE;
import static dev.coffer.tests.notebook.NoteTable.ID;
import static dev.coffer.tests.notebook.NoteTable.PRIORITY;
import static dev.coffer.tests.notebook.NoteTable.TITLE;
import static org.junit.Assert.assertThrows;

import dev.coffer.Join;
import dev.coffer.MappingException;
import dev.coffer.Page;
import dev.coffer.Results;
import dev.coffer.Selection;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.AuthorTable;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

public class BuilderTest extends WithNotebook {
  @Before
  public void fill() {
    db.authors().insert(new Author(1, "Ada"));
    db.sql()
        .execute(
            "INSERT INTO note (title, done, priority, author_id) VALUES ('a', 0, 0, 1), ('a', 1, 2, NULL), ('b', 0, 2, 1), (NULL, 0, 0, NULL)");
  }

  @Test
  public void anExampleComparesItsSetFieldsAndTheNamedOnes() {
    assertThat(Note.ids(notes.matching(Note.titled("a")).list())).containsExactly(1L, 2L);
    assertThat(Note.ids(notes.matching(Note.titled("a"), DONE).list())).containsExactly(1L);
    assertThat(Note.ids(notes.matching(new Note(), TITLE, PRIORITY).list())).containsExactly(4L);
  }

  @Test
  public void anUpdateByExampleCopiesOnlyWhatIsSet() {
    Note values = new Note();
    values.priority = 9;
    assertThat(notes.matching(Note.titled("a")).update(values)).isEqualTo(2);
    assertThat(rows(db, "SELECT title, done FROM note WHERE priority = 9"))
        .containsExactly("'a'|0", "'a'|1");
    assertThat(refusal(IllegalArgumentException.class, () -> notes.all().update(new Note())))
        .contains("no field set");
  }

  @Test
  public void anEmptyExampleSelectsAllButChangesNothing() {
    Selection<Note> all = notes.matching(new Note()).limit(10);
    assertThat(refusal(IllegalArgumentException.class, all::delete))
        .startsWith("The example has no field set");
    assertThrows(IllegalArgumentException.class, () -> all.update(Note.titled("x")));
    assertThat(all.count()).isEqualTo(4);
  }

  @Test
  public void blankFieldsOfAFormAreLeftOut() {
    assertThat(
            Note.ids(
                notes
                    .all()
                    .andIfPresent("", TITLE::contains)
                    .andIfPresent((Boolean) null, DONE::eq)
                    .andIfPresent(2, PRIORITY::ge)
                    .list()))
        .containsExactly(2L, 3L);
  }

  @Test
  public void aWriteTakesExpressionsAndJoins() {
    Join<Note, Author> author = AUTHOR_ID.join(AuthorTable.ID);
    assertThat(
            notes
                .where(author.get(AuthorTable.NAME).eq("Ada"))
                .setTo(PRIORITY, PRIORITY.plus(1).times(ID))
                .update())
        .isEqualTo(2);
    assertThat(notes.all().orderBy(ID.asc()).select(PRIORITY).list())
        .containsExactly(1, 2, 9, 0)
        .inOrder();
    assertThat(notes.all().join(author).delete()).isEqualTo(2);
  }

  @Test
  public void aFragmentCannotReachOutOfItsParentheses() {
    assertThat(notes.where(notes.condition("done OR priority = ?", 0)).and(TITLE.eq("a")).count())
        .isEqualTo(2);
    assertThrows(IllegalArgumentException.class, () -> notes.condition("1) OR (1"));
  }

  @Test
  public void aNameFromAUserIsLookedUp() {
    assertThat(notes.all().orderBy(NoteTable.TABLE.property("authorId").desc()).first().id)
        .isEqualTo(3);
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> NoteTable.TABLE.property("1; DROP TABLE note")))
        .isEqualTo(
            "note has no field or column of that name. Choose from [id, title, done, priority, authorId, created].");
  }

  @Test
  public void theStatementAndItsPlanCanBeSeen() {
    Results<String> query = notes.where(AUTHOR_ID.in(1L, 2L)).select(TITLE);
    assertThat(query.sql())
        .isEqualTo(
            "SELECT \"note\".\"title\" FROM \"note\" WHERE (\"note\".\"author_id\" IN (?, ?))");
    assertThat(query.explain().get(0)).contains("USING INDEX index_note_author_id");
  }

  @Test
  public void aPageKnowsTheTotal() {
    Page<Note> page = notes.all().offset(1).page(2, 2);
    assertThat(List.of(Note.ids(page.items()), page.total(), page.pageCount(), page.hasNext()))
        .isEqualTo(List.of(List.of(4L), 3L, 2L, false));
    assertThat(notes.all().page(Integer.MAX_VALUE, Integer.MAX_VALUE).items()).isEmpty();
    assertThrows(IllegalArgumentException.class, () -> notes.all().page(0, 10));
  }

  @Test
  public void eachStatementOfAKeysetPageSeeksInTheIndex() {
    statements.clear();
    notes.all().orderBy(AUTHOR_ID.desc()).pageAfter(notes.get(3L), 10);
    List<String> ranges =
        statementsStartingWith("SELECT").stream().filter(sql -> sql.contains("LIMIT")).toList();
    assertThat(ranges).hasSize(4);
    for (String sql : ranges) {
      String plan = rows(db, "EXPLAIN QUERY PLAN " + sql.replace("?", "1")).toString();
      assertThat(plan).doesNotContainMatch("SCAN|B-TREE");
    }
  }

  @Test
  public void forEachSeesOneStateWhileAnotherThreadWrites() {
    List<Long> seen = new ArrayList<>();
    notes
        .all()
        .forEach(
            note -> {
              seen.add(note.id);
              await(elsewhere(() -> notes.deleteAll() + notes.insertAll(Note.many(9)).size()));
            });
    assertThat(seen).containsExactly(1L, 2L, 3L, 4L);
  }

  @Test
  public void aComputedValueThatTheFieldCouldNotReadIsRefused() {
    assertThrows(
        MappingException.class,
        () -> notes.all().setTo(PRIORITY, PRIORITY.plus(Integer.MAX_VALUE)).update());
    assertThat(notes.all().select(PRIORITY.sum()).first()).isEqualTo(4);
  }

  @Test
  public void whatGoesByTheKeyRefusesAJoinThatRepeatsRows() {
    Join<Author, Note> written = AuthorTable.ID.join(AUTHOR_ID);
    Selection<Author> repeated = db.authors().all().join(written);
    assertThat(repeated.select(written.get(ID)).page(2, 1).items()).containsExactly(3L);
    assertThrows(IllegalArgumentException.class, () -> repeated.pageAfter(null, 1));
    assertThrows(
        IllegalArgumentException.class, () -> repeated.limit(1).select(written.get(ID).count()));
  }
}
