package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import androidx.room.Database;
import androidx.room.DatabaseView;
import androidx.room.Entity;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;
import dev.coffer.room.suite.onroom.app.Author;
import org.junit.Test;

public class SchemaTest extends WithLibrary {
  private String sqlOf(String name) {
    return rows("SELECT sql FROM sqlite_master WHERE name = '" + name + "'").get(0);
  }

  @Test
  public void namesAreThoseOfTheClassAndItsFields() {
    assertText(
        sqlOf("Author"),
        "CREATE TABLE `Author` (`id` INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, `fullName` TEXT COLLATE LOCALIZED, "
            + "`email` TEXT, `isAlive` INTEGER NOT NULL, `born` INTEGER, `city` TEXT, `zip` INTEGER, `office_city` TEXT, `office_zip` INTEGER)");
  }

  @Test
  public void aCompositeKeyKeepsItsDeclaredOrder() {
    assertThat(sqlOf("Placing")).contains("PRIMARY KEY(`shelfCode`, `bookId`)");
  }

  @Test
  public void aDefaultOfTextIsQuoted() {
    assertThat(sqlOf("books"))
        .contains("`page_count` INTEGER NOT NULL DEFAULT 100, `blurb` TEXT DEFAULT 'no blurb'");
  }

  @Test
  public void anIndexIsNamedAfterItsColumns() {
    assertText(
        sqlOf("index_books_authorId_title"),
        "CREATE INDEX `index_books_authorId_title` ON `books` (`authorId` ASC, `title` DESC)");
  }

  @Test
  public void theFileNamesItsVersionAndItsSchema() {
    assertThat(rows("PRAGMA user_version")).containsExactly("1");
    assertThat(rows("SELECT * FROM room_master_table"))
        .containsExactly("42|e7e167c52a1baa00abd302a259e7db56");
  }

  @Test
  public void localizedTextSortsAsPeopleExpect() {
    db.authors().insertMany(new Author("Zoe"), new Author("Émile"), new Author("adam"));
    assertThat(db.authors().namesInOrder())
        .asList()
        .containsExactly("adam", "Émile", "Zoe")
        .inOrder();
    assertThat(db.authors().namesBackwards()).containsExactly("Zoe", "Émile", "adam").inOrder();
  }

  @Entity
  static class Plank {
    @PrimaryKey long id;
  }

  @DatabaseView("SELECT id FROM Lower")
  static class Upper {
    long id;
  }

  @DatabaseView("SELECT id FROM Plank")
  static class Lower {
    long id;
  }

  @Database(
      version = 1,
      entities = Plank.class,
      views = {Upper.class, Lower.class},
      exportSchema = false)
  abstract static class Stacked extends RoomDatabase {}

  @Test
  public void aViewIsCreatedAfterThoseThatItReadsAsAnOldSqliteNeeds() {
    assertThat(
            Raw.rows(
                open(builder(Stacked.class)),
                "SELECT name FROM sqlite_master WHERE type = 'view' ORDER BY rowid"))
        .containsExactly("Lower", "Upper")
        .inOrder();
  }
}
