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
    db.manageTables().register(ExtraTable.TABLE).insert(new Extra(0, "a"));
    assertThat(db.dao(Extra.class).count()).isEqualTo(1);
    db.close();
    Notebook next = open(CofferNotebook::builder);
    assertThat(
            refusal(
                MigrationException.class,
                () -> next.transaction(() -> next.manageTables().register(LaterTable.TABLE))))
        .startsWith("This cannot be done inside a transaction");
    assertThat(next.manageTables().register(LaterTable.TABLE).get(1L))
        .isEqualTo(new Later(1, "a", 0));
    assertThat(rows(next, "PRAGMA user_version")).containsExactly("2");
    next.reset();
    assertThat(next.dao(Later.class).count()).isEqualTo(0);
  }

  @Test
  public void aTableIsDroppedAndCreatedWithItsIndexes() {
    List<String> schema = rows(db, "SELECT sql FROM sqlite_master");
    db.manageTables().drop(Note.class);
    assertThat(db.manageTables().exists(Note.class)).isFalse();
    db.manageTables().create(Note.class);
    db.manageTables().create(Note.class);
    assertThat(rows(db, "SELECT sql FROM sqlite_master")).containsExactlyElementsIn(schema);
    db.manageTables().drop(Note.class);
    assertThat(open(CofferNotebook::builder).manageTables().exists(Note.class)).isTrue();
  }

  @Test
  public void clearingStartsTheKeysAgain() {
    Dao<Extra, Long> extras = db.manageTables().register(ExtraTable.TABLE);
    extras.insert(new Extra(0, "a"));
    db.manageTables().clear(Extra.class);
    assertThat(extras.insert(new Extra(0, "b")).id()).isEqualTo(1);
  }

  @Test
  public void restoringATableKeepsItsChildrenAndOrphansNone() {
    db.authors().insert(new Author(1, "Ada"));
    db.sql().execute("INSERT INTO note (done, author_id) VALUES (0, 1)");
    assertThrows(NotFoundException.class, () -> db.manageTables().restore(Author.class));
    db.manageTables().backUp(Author.class);
    db.sql().execute("CREATE TRIGGER t AFTER DELETE ON author BEGIN DELETE FROM note; END");
    db.authors().saveAll(List.of(new Author(1, "changed"), new Author(2, "Bob")));
    db.sql().execute("INSERT INTO note (done, author_id) VALUES (0, 2)");
    assertThrows(ConstraintException.class, () -> db.manageTables().restore(Author.class));
    notes.deleteById(2L);
    db.manageTables().restore(Author.class);
    assertThat(rows(db, "SELECT name, note.id FROM author, note")).containsExactly("'Ada'|1");
  }

  @Test
  public void restoringATableDuringAWalkKeepsItsChildren() {
    db.close();
    Notebook plain = open(CofferNotebook.builder(driver()).withoutWal());
    plain
        .authors()
        .insertAll(List.of(new Author(1, "a".repeat(1 << 20)), new Author(2, "b".repeat(1 << 20))));
    plain.sql().execute("INSERT INTO note (done, author_id) VALUES (0, 1)");
    plain.manageTables().backUp(Author.class);
    plain.authors().all().forEach(author -> plain.manageTables().restore(Author.class));
    assertThat(plain.notes().count()).isEqualTo(1);
  }
}
