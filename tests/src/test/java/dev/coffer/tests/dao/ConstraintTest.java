package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.ConstraintException.Kind;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Tagging;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class ConstraintTest extends WithNotebook {
  private static String assertBroken(
      ThrowingRunnable work, Kind kind, String table, String... columns) {
    ConstraintException e = assertThrows(ConstraintException.class, work);
    assertThat(e.getSuppressed()).isEmpty();
    assertThat(List.of(e.kind(), String.valueOf(e.table()), e.columns()))
        .isEqualTo(List.of(kind, table, List.of(columns)));
    return e.getMessage();
  }

  @Test
  public void unique() {
    db.authors().insert(new Author(1, "Ada"));
    assertThat(
            assertBroken(
                () -> db.authors().insert(new Author(0, "Ada")), Kind.UNIQUE, "author", "name"))
        .isEqualTo(
            "author.name must be unique, and another row has this value. Change the value, or update that row.");
    assertBroken(() -> db.authors().insert(new Author(1, "Bob")), Kind.UNIQUE, "author", "id");
  }

  @Test
  public void compositeKey() {
    notes.insert(Note.titled("a"));
    db.taggings().insert(new Tagging(1, "a", 0));
    assertBroken(
        () -> db.taggings().insert(new Tagging(1, "a", 0)),
        Kind.UNIQUE,
        "tagging",
        "note_id",
        "tag");
  }

  @Test
  public void notNull() {
    assertThat(
            assertBroken(
                () -> db.authors().insert(new Author(0, null)), Kind.NOT_NULL, "author", "name"))
        .isEqualTo("author.name must not be NULL. Give it a value.");
  }

  @Test
  public void checkAndLength() {
    notes.insert(Note.titled("a"));
    assertThat(
            assertBroken(
                () -> db.taggings().insert(new Tagging(1, "a", -1)),
                Kind.CHECK,
                "tagging",
                "weight"))
        .isEqualTo("tagging.weight must meet the check weight >= 0. Correct the value.");
    assertBroken(
        () -> db.taggings().insert(new Tagging(1, "eleven chars", 0)),
        Kind.CHECK,
        "tagging",
        "tag");
  }

  @Test
  public void foreignKeyFromEitherSide() {
    assertThat(
            assertBroken(
                () -> db.taggings().insert(new Tagging(1, "a", 0)),
                Kind.FOREIGN_KEY,
                "tagging",
                "note_id"))
        .isEqualTo(
            "tagging.note_id must refer to a row of note. Insert the parent first, and delete it last.");
    notes.insert(Note.titled("a"));
    db.taggings().insert(new Tagging(1, "a", 0));
    assertBroken(() -> notes.deleteById(1L), Kind.FOREIGN_KEY, "tagging", "note_id");
    db.transaction(
        () ->
            assertBroken(
                () -> notes.all().set(NoteTable.AUTHOR_ID, 5L).update(),
                Kind.FOREIGN_KEY,
                "note",
                "author_id"));
    assertThat(rows(db, "SELECT id, author_id FROM note")).containsExactly("1|null");
  }

  @Test
  public void aDeferredForeignKeyFailsTheCommitAndLeavesTheStoreUsable() {
    db.sql()
        .execute("CREATE TABLE late (note INTEGER REFERENCES note DEFERRABLE INITIALLY DEFERRED)");
    assertBroken(
        () ->
            db.transaction(
                () -> {
                  notes.insert(Note.titled("a"));
                  db.sql().execute("INSERT INTO late VALUES (9)");
                }),
        Kind.FOREIGN_KEY,
        "late",
        "note");
    db.transaction(() -> notes.insert(Note.titled("b")));
    assertThat(titles()).containsExactly("b");
  }

  @Test
  public void aTriggersRefusalKeepsItsMessage() {
    db.sql()
        .execute(
            "CREATE TRIGGER no BEFORE INSERT ON note BEGIN SELECT RAISE(ABORT, 'not today'); END");
    assertThat(assertBroken(() -> notes.insert(Note.titled("a")), Kind.OTHER, "note"))
        .isEqualTo("not today");
  }

  @Test
  public void aRefusedForeignKeyScansOnlyTheTablesThatItCouldBeIn() {
    db.sql().execute("CREATE TABLE pair (a REFERENCES author (id), b REFERENCES author (id))");
    statements.clear();
    assertThat(
            refusal(
                ConstraintException.class,
                () -> db.sql().execute("INSERT INTO pair VALUES (NULL, 99)")))
        .startsWith("pair.b must refer to a row of author");
    assertThat(Set.copyOf(statementsStartingWith("PRAGMA foreign_key_check")))
        .containsExactly("PRAGMA foreign_key_check(\"pair\")");
  }
}
