package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.MappingException;
import dev.coffer.NotFoundException;
import dev.coffer.tests.mapping.Values;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Tagging;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.Test;

public class DaoMethodTest extends WithDesk {
  @Test
  public void listsOfAnySizeStayRightUnderNotInOrderLimitAndAggregates() {
    notes.insertAll(Note.many(1200));
    for (int size : new int[] {0, 999, 1000, 100_000}) {
      List<Long> ids = LongStream.rangeClosed(1, size).boxed().toList();
      long last = Math.min(size, 1200);
      assertThat(Note.ids(notes.among(ids, 2)))
          .isEqualTo(size == 0 ? List.of() : List.of(last, last - 1));
      assertThat(notes.except(LongStream.rangeClosed(1, size).toArray(), "note 1199"))
          .isEqualTo(Math.max(0, 1199 - last));
      assertThat(notes.finish(ids)).isEqualTo(last);
    }
  }

  @Test
  public void aMissingRowIsNullEmptyOrRefused() {
    assertThat(notes.titled("a")).isNull();
    assertThat(notes.title(1)).isEmpty();
    assertThat(refusal(NotFoundException.class, () -> notes.priority(1)))
        .startsWith("The query gave no row or NULL");
    long id = notes.addTitled("a");
    assertThat(List.of(notes.titled("a").id, notes.title(id), notes.priority(id)))
        .isEqualTo(List.of(1L, Optional.of("a"), 3));
  }

  @Test
  public void rowsBecomeSetsMapsAndRecords() {
    db.authors().ensure("Ada");
    db.authors().ensure("Bob");
    db.sql().execute("INSERT INTO note (title, done, author_id) VALUES ('a', 0, 1), ('a', 0, 1)");
    assertThat(notes.titles()).containsExactly("a");
    assertThat(notes.byId().get(2L).id).isEqualTo(2);
    assertThat(notes.byAuthor()).containsExactly("Ada", List.of("a", "a"), "Bob", List.of());
    assertThat(notes.tallies()).containsExactly(new NoteDao.Tally("Ada", 2));
    assertThat(refusal(MappingException.class, notes::byDone))
        .startsWith("Several rows have the same key");
  }

  @Test
  public void parametersGoThroughTheirConverters() {
    notes.insert(Note.titled("a"));
    assertThat(
            notes.converted(
                Values.Mood.WILD,
                List.of("x", "y"),
                Instant.parse("9000-01-01T00:00:00Z"),
                Set.of(Values.Mood.CALM)))
        .isEqualTo("WILDx y1");
    assertThat(refusal(MappingException.class, () -> notes.titled("\uD83D")))
        .startsWith("Cannot bind title:");
  }

  @Test
  public void eachConflictRuleDoesWhatItSays() {
    assertThat(notes.add(Note.titled("a"))).isEqualTo(1);
    assertThat(notes.addIfAbsent(Note.withId(1, "ignored"), Note.titled("b")))
        .isEqualTo(new long[] {-1, 2});
    notes.replace(Note.withId(2, "c"));
    assertThat(Note.ids(notes.upsert(List.of(Note.withId(1, "d"), Note.titled("e")))))
        .containsExactly(1L, 3L);
    assertThat(notes.change(List.of(Note.withId(3, "f"), Note.withId(9, "none")))).isEqualTo(1);
    assertThat(notes.titles()).containsExactly("d", "c", "f");
    assertThat(notes.remove(Note.withId(1, ""))).isEqualTo(1);
    assertThat(notes.removeBelow(1)).isEqualTo(2);
    assertThat(Note.ids(notes.addNew(List.of(Note.withId(5, "g"), Note.withId(5, "ignored")))))
        .containsExactly(5L);
    assertThat(notes.addNew(Note.withId(5, "ignored"))).isNull();
  }

  @Test
  public void aTransactionMethodRollsBackAndPassesOnWhatItThrows() {
    assertThat(refusal(IOException.class, () -> notes.addThenFail(Note.titled("a"))))
        .isEqualTo("checked");
    assertThat(notes.count()).isEqualTo(0);
  }

  @Test
  public void genericBasesAndAbstractClassesAreImplemented() {
    assertThat(db.authors().ensure("Ada")).isEqualTo(db.authors().ensure("Ada"));
    db.authors().erase("Ada");
    Tagging tagging = db.taggings().put(new Tagging(notes.addTitled("a"), "t", 0));
    db.taggings().take(List.of(tagging));
    assertThat(rows(db, "SELECT (SELECT count(*) FROM author), count(*) FROM tagging"))
        .containsExactly("0|0");
  }
}
