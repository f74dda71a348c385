package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.NotFoundException;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Tagging;
import dev.coffer.tests.notebook.TaggingTable;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.Test;

public class CrudTest extends WithNotebook {
  @Test
  public void insertSetsTheKeyOfAMutableEntityAndCopiesARecord() {
    Note note = Note.titled("a");
    assertThat(notes.insert(note)).isSameInstanceAs(note);
    assertThat(note.id).isEqualTo(1);
    assertThat(db.authors().insert(new Author(0, "Ada"))).isEqualTo(new Author(1, "Ada"));
    assertThat(db.authors().insert(new Author(-1, "Bob"))).isEqualTo(db.authors().get(-1L));
  }

  @Test
  public void savingAParentKeepsItsChildren() {
    Author ada = db.authors().save(new Author(0, "Ada"));
    Note note = Note.titled("hers");
    note.authorId = ada.id();
    notes.insert(note);
    db.authors().save(new Author(ada.id(), "Ada L."));
    db.authors().saveAll(Collections.nCopies(40, new Author(ada.id(), "Ada Lovelace")));
    assertThat(db.authors().all().list()).containsExactly(new Author(1, "Ada Lovelace"));
    assertThat(titles()).containsExactly("hers");
  }

  @Test
  public void saveNeverReplacesARowThatHasTheSameUniqueValue() {
    db.authors().save(new Author(1, "Ada"));
    assertThrows(ConstraintException.class, () -> db.authors().save(new Author(2, "Ada")));
    assertThat(db.authors().all().list()).containsExactly(new Author(1, "Ada"));
  }

  @Test
  public void anUpdateToZeroFalseOrNullIsStored() {
    Note note = Note.titled("a");
    note.done = true;
    note.priority = 5;
    notes.insert(note);
    assertThat(notes.update(Note.withId(note.id, null))).isEqualTo(1);
    assertThat(rows(db, "SELECT title, done, priority, created NOT NULL FROM note"))
        .containsExactly("null|0|0|1");
  }

  @Test
  public void updateNeverInserts() {
    assertThat(notes.update(Note.withId(7, "a"))).isEqualTo(0);
    assertThat(notes.updateAll(Note.many(50))).isEqualTo(0);
    assertThat(notes.count()).isEqualTo(0);
  }

  @Test
  public void findGivesNullWhereGetThrows() {
    assertThat(notes.find(7L)).isNull();
    assertThat(refusal(NotFoundException.class, () -> notes.get(7L)))
        .isEqualTo("note has no row with id 7. Use find() where a row may be missing.");
  }

  @Test
  public void findAllFollowsTheKeysHoweverMany() {
    notes.insertAll(Note.many(3000));
    assertThat(Note.ids(notes.findAll(List.of(3L, 9999L, 1L, 3L))))
        .containsExactly(3L, 1L)
        .inOrder();
    List<Long> keys = LongStream.range(0, 2500).map(i -> 2500 - i).boxed().toList();
    assertThat(Note.ids(notes.findAll(keys))).isEqualTo(keys);
    assertThat(notes.findAll(List.of())).isEmpty();
  }

  @Test
  public void deletesCountTheirRows() {
    List<Note> all = notes.insertAll(Note.many(6));
    assertThat(notes.delete(all.get(0))).isEqualTo(1);
    assertThat(notes.deleteById(1L)).isEqualTo(0);
    assertThat(notes.deleteAll(all.subList(0, 3))).isEqualTo(2);
    assertThat(notes.deleteAll()).isEqualTo(3);
  }

  @Test
  public void aCompositeKeyWorksInEveryMethod() {
    notes.insertAll(Note.many(2));
    Dao<Tagging, TaggingTable.Key> tags = db.taggings();
    tags.insertAll(List.of(new Tagging(1, "a", 1), new Tagging(1, "b", 2), new Tagging(2, "a", 3)));
    tags.save(new Tagging(1, "b", 9));
    assertThat(tags.findAll(List.of(TaggingTable.key(2, "a"), TaggingTable.key(1, "b"))))
        .containsExactly(new Tagging(2, "a", 3), new Tagging(1, "b", 9))
        .inOrder();
    assertThat(tags.deleteById(TaggingTable.key(1, "a"))).isEqualTo(1);
    assertThat(tags.all().orderBy(TaggingTable.WEIGHT.desc()).limit(1).delete()).isEqualTo(1);
    assertThat(tags.all().list()).containsExactly(new Tagging(2, "a", 3));
    assertThat(TaggingTable.key(1, "a")).isEqualTo(TaggingTable.key(1, "a"));
  }

  @Test
  public void aDaoIsFoundByItsClass() {
    db.<Note, Long>dao(Note.class).insert(Note.titled("a"));
    assertThat(titles()).containsExactly("a");
    assertThat(refusal(IllegalArgumentException.class, () -> db.dao(String.class)))
        .isEqualTo("java.lang.String is not in this database. Add it to the tables of @Database.");
  }
}
