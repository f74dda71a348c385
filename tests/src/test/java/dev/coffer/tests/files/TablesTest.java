package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.MigrationException;
import dev.coffer.NotFoundException;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.Table;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.List;
import org.junit.Test;

public class TablesTest extends WithNotebook {
  @Table("extra")
  record Extra(@Id(autoIncrement = true) long id, @Index String text) {}

  @Table("extra")
  record Later(@Id(autoIncrement = true) long id, @Column(was = "text") String words, int stars) {}

  @Test
  public void aRegisteredTableIsCreatedAndLaterMigrated() {
    db.tables().register(ExtraTable.TABLE).insert(new Extra(0, "a"));
    assertThat(db.dao(Extra.class).count()).isEqualTo(1);
    db.close();
    Notebook next = open(CofferNotebook::builder);
    assertThat(
            refusal(
                MigrationException.class,
                () -> next.transaction(() -> next.tables().register(LaterTable.TABLE))))
        .startsWith("This cannot be done inside a transaction");
    assertThat(next.tables().register(LaterTable.TABLE).get(1L)).isEqualTo(new Later(1, "a", 0));
    assertThat(rows(next, "PRAGMA user_version")).containsExactly("2");
    next.reset();
    assertThat(next.dao(Later.class).count()).isEqualTo(0);
  }

  @Test
  public void aTableIsDroppedAndCreatedWithItsIndexes() {
    List<String> schema = rows(db, "SELECT sql FROM sqlite_master");
    db.tables().drop(Note.class);
    assertThat(db.tables().exists(Note.class)).isFalse();
    db.tables().create(Note.class);
    db.tables().create(Note.class);
    assertThat(rows(db, "SELECT sql FROM sqlite_master")).containsExactlyElementsIn(schema);
    db.tables().drop(Note.class);
    assertThat(open(CofferNotebook::builder).tables().exists(Note.class)).isTrue();
  }

  @Test
  public void clearingStartsTheKeysAgain() {
    Dao<Extra, Long> extras = db.tables().register(ExtraTable.TABLE);
    extras.insert(new Extra(0, "a"));
    db.tables().clear(Extra.class);
    assertThat(extras.insert(new Extra(0, "b")).id()).isEqualTo(1);
  }

  @Test
  public void restoringATableKeepsItsChildrenAndOrphansNone() {
    db.authors().insert(new Author(1, "Ada"));
    db.sql().execute("INSERT INTO note (done, author_id) VALUES (0, 1)");
    assertThrows(NotFoundException.class, () -> db.tables().restore(Author.class));
    db.tables().backUp(Author.class);
    db.authors().saveAll(List.of(new Author(1, "changed"), new Author(2, "Bob")));
    db.sql().execute("INSERT INTO note (done, author_id) VALUES (0, 2)");
    assertThrows(ConstraintException.class, () -> db.tables().restore(Author.class));
    notes.deleteById(2L);
    db.tables().restore(Author.class);
    assertThat(rows(db, "SELECT name, note.id FROM author, note")).containsExactly("'Ada'|1");
  }
}
