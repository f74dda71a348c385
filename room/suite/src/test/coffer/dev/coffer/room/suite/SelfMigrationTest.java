package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import androidx.annotation.NonNull;
import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.Index;
import androidx.room.PrimaryKey;
import dev.coffer.room.Migration;
import dev.coffer.room.Room;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.Raw;
import dev.coffer.room.suite.oncoffer.WithNotes;
import dev.coffer.room.suite.oncoffer.app.Genre;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import dev.coffer.room.suite.oncoffer.notes.Notes2;
import dev.coffer.room.suite.oncoffer.notes.Notes3;
import java.io.File;
import org.junit.Test;

/** Most of these would crash on Room. */
public class SelfMigrationTest extends WithNotes {
  private static final String NOTES = "SELECT * FROM Note";

  private RoomDatabase.Builder<Notes2> second() {
    return builder(Notes2.class).addMigrations(Notes2.FROM_1);
  }

  @Database(
      version = 1,
      entities = {Forgetful.Note.class, Notes1.Draft.class},
      exportSchema = false)
  abstract static class Forgetful extends RoomDatabase {
    @Entity
    static class Note {
      @PrimaryKey(autoGenerate = true)
      long id;

      String text;
      String mood;
      int stars = 3;
      @NonNull Genre genre = Genre.POETRY;
    }
  }

  @Database(version = 2, entities = Demanding.Note.class, exportSchema = false)
  abstract static class Demanding extends RoomDatabase {
    @Entity(indices = @Index(value = "stars", unique = true))
    static class Note {
      @PrimaryKey(autoGenerate = true)
      long id;

      String text;
      int stars;
    }
  }

  @Database(version = 3, entities = Third.Note.class, exportSchema = false)
  abstract static class Third extends RoomDatabase {
    @Entity
    static class Note {
      @PrimaryKey(autoGenerate = true)
      long id;

      String text;
      String mood;
      int length;
      String summary;
    }
  }

  @Test
  public void anUpgradeWithoutAMigrationKeepsTheRows() {
    assertThat(run(builder(Notes2.class), "INSERT INTO Label VALUES ('shop', 1)", NOTES))
        .containsExactly("1|milk|calm|0", "2|tea|NULL|0");
  }

  @Test
  public void roomOpensAndUpgradesWhatCofferHasMigrated() {
    run(builder(Notes2.class), NOTES);
    assertThat(OnRoom.notes(FILE, 2, "SELECT text FROM Note")).containsExactly("milk", "tea");
    assertThat(OnRoom.notes(FILE, 3, "SELECT body FROM Note")).containsExactly("milk", "tea");
    assertThat(run(builder(Notes3.class), "SELECT stars FROM Note")).containsExactly("1", "1");
  }

  @Test
  public void roomsOwnCheckAcceptsTheResultOfAnAutomaticMigration() {
    run(builder(Notes3.class).addMigrations(Notes2.FROM_1), "DROP TABLE room_master_table", NOTES);
    assertThat(OnRoom.notes(FILE, 3, "SELECT * FROM LongNote")).containsExactly("milk");
  }

  @Test
  public void aFullTextTableThatAMigrationAddsIsFilled() {
    assertThat(
            run(
                builder(Notes3.class).addMigrations(Notes2.FROM_1),
                "SELECT docid FROM NoteText WHERE body MATCH 'tea'"))
        .containsExactly("2");
  }

  @Test
  public void aDowngradeKeepsWhatTheLaterReleaseWrote() {
    run(second(), "INSERT INTO Label VALUES ('shop', 1)", NOTES);
    assertThat(
            run(
                builder(Notes1.class),
                "INSERT INTO Note (text) VALUES ('jam')",
                "SELECT text FROM Note"))
        .containsExactly("milk", "tea", "jam");
    assertThat(run(second(), "SELECT text, length FROM Note"))
        .containsExactly("milk|4", "tea|3", "jam|0");
    assertThat(run(second(), "SELECT * FROM Label")).containsExactly("shop|1");
  }

  @Test
  public void aTableThatADowngradeKeepsDoesNotHoldItsParents() {
    run(second(), "INSERT INTO Label VALUES ('shop', 1)", NOTES);
    assertThat(run(builder(Notes1.class), "DELETE FROM Note WHERE id = 1", "SELECT text FROM Note"))
        .containsExactly("tea");
    assertThat(run(second(), "PRAGMA foreign_key_check")).isEmpty();
  }

  @Test
  public void aReleaseOnRoomCanFollowADowngradeByCoffer() {
    run(second(), NOTES);
    run(builder(Notes1.class), NOTES);
    assertThat(OnRoom.notes(FILE, 1, "SELECT text FROM Note")).containsExactly("milk", "tea");
  }

  @Test
  public void aRenameByAnAutomaticMigrationIsUndoneByADowngradeAndDoneAgain() {
    run(
        builder(Notes3.class).addMigrations(Notes2.FROM_1),
        "INSERT INTO Tag VALUES ('shop', 1)",
        NOTES);
    assertThat(
            run(
                second(),
                "UPDATE Note SET text = 'oat ' || text",
                "SELECT text, name FROM Note JOIN Label ON noteId = id"))
        .containsExactly("oat milk|shop");
    assertThat(run(builder(Notes3.class), "SELECT body, stars FROM Note"))
        .containsExactly("oat milk|5", "oat tea|4");
    assertThat(run(builder(Notes3.class), "SELECT docid FROM NoteText WHERE body MATCH 'oat'"))
        .containsExactly("1", "2");
  }

  @Test
  public void aGapBeforeAnAutomaticMigrationIsFilledFromTheExportedSchema() {
    assertThat(run(builder(Notes3.class), "SELECT body, length FROM Note"))
        .containsExactly("milk|0", "tea|0");
  }

  @Test
  public void aGapBeforeAMigrationIsFilledWithoutAnExportedSchema() {
    Migration summarize =
        migration(
            2,
            3,
            db -> {
              db.execSQL("ALTER TABLE Note ADD COLUMN summary TEXT");
              db.execSQL("UPDATE Note SET summary = text || length");
            });
    assertThat(run(builder(Third.class).addMigrations(summarize), "SELECT summary FROM Note"))
        .containsExactly("milk0", "tea0");
  }

  @Test
  public void aChangeWithoutANewVersionIsMigratedAndOldRowsGetTheFieldsValues() {
    assertThat(run(builder(Forgetful.class), "SELECT text, stars, genre FROM Note"))
        .containsExactly("milk|3|POETRY", "tea|3|POETRY");
  }

  @Test
  public void rowsThatBreakANewRuleStopTheUpgradeAndStay() {
    assertThat(
            assertThrows(IllegalStateException.class, () -> run(builder(Demanding.class), NOTES)))
        .hasMessageThat()
        .isEqualTo(
            "The app has no Migration from version 1 to 2, and this file needs one. Add it; for a new column, a defaultValue may do. Cannot make Note.stars unique: 2 rows hold a value that another row has too (first: id 1). The database is unchanged.");
    assertThat(OnRoom.notes(FILE, 1, NOTES)).containsExactly("1|milk|calm", "2|tea|NULL");
  }

  @Test
  public void aBackupOfAnOldReleaseIsRestoredThroughTheAppsMigrations() {
    File backup = context.getDatabasePath("backup.db");
    Room.storeOf(open(builder(Notes1.class))).backupTo(backup);
    closeDatabases();
    Notes2 db = open(second());
    Raw.of(db).execSQL("DELETE FROM Note");
    Room.storeOf(db).restoreFrom(backup);
    assertThat(Raw.rows(db, NOTES)).containsExactly("1|milk|calm|4", "2|tea|NULL|3");
    closeDatabases();
    assertThat(OnRoom.notes(FILE, 2, NOTES)).hasSize(2);
  }
}
