package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;

import androidx.lifecycle.LiveData;
import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Insert;
import androidx.room.Query;
import dev.coffer.Ref;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.room.Room;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.WithNotes;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import java.time.LocalDate;
import java.util.concurrent.BlockingQueue;
import org.junit.Test;

/** The notes app changes one class to Coffer's annotations, and adds another. */
public class MixedAnnotationsTest extends WithNotes {
  @Table("Note")
  static class MovedNote {
    @Id long id;
    String text;
    String mood;
  }

  @Table
  static class Reminder {
    @Id long id;

    @References(MovedNote.class)
    long noteId;

    Ref<MovedNote> note;
    LocalDate day;
  }

  interface CofferDao {
    @dev.coffer.annotation.Query("SELECT count(*) FROM Note, Draft")
    int pairs();
  }

  @Dao
  interface RoomDao {
    @Insert
    long insert(MovedNote note);

    @Insert
    long[] insertAll(MovedNote... notes);

    @Insert
    void insert(Notes1.Draft draft);

    @Query("SELECT * FROM Note WHERE text = :text")
    MovedNote find(String text);

    @Query("SELECT count(*) FROM reminder")
    LiveData<Integer> reminders();
  }

  @Database(
      version = 2,
      entities = {MovedNote.class, Notes1.Draft.class, Reminder.class},
      exportSchema = false)
  abstract static class Mixed extends RoomDatabase {
    abstract RoomDao room();

    abstract CofferDao coffer();
  }

  @Test
  public void bothKindsOfDaoWorkOnBothKindsOfTable() {
    Mixed db = open(builder(Mixed.class));
    assertThat(db.room().find("milk").mood).isEqualTo("calm");
    assertThat(db.room().insert(new MovedNote())).isEqualTo(3);
    db.room().insert(new Notes1.Draft());
    assertThat(db.coffer().pairs()).isEqualTo(3);
    assertThat(db.room().insertAll(new MovedNote(), null, new MovedNote()))
        .isEqualTo(new long[] {4, -1, 5});
  }

  @Test
  public void aNewTableNeedsNoMigration() throws Exception {
    Mixed db = open(builder(Mixed.class));
    BlockingQueue<String> counts = observe(db.room().reminders());
    assertThat(next(counts)).isEqualTo("0");
    Reminder reminder = new Reminder();
    reminder.note = Ref.to(db.room().find("tea"));
    Room.storeOf(db).dao(Reminder.class).insert(reminder);
    assertThat(next(counts)).isEqualTo("1");
    assertThat(Room.storeOf(db).dao(Reminder.class).all().list().get(0).note.get().text)
        .isEqualTo("tea");
  }

  @Test
  public void theReleaseBeforeStillOpensTheFile() {
    open(builder(Mixed.class)).room().insert(new MovedNote());
    closeDatabases();
    assertThat(run(builder(Notes1.class), "SELECT text FROM Note"))
        .containsExactly("milk", "tea", "NULL");
    assertThat(open(builder(Mixed.class)).room().find("tea").id).isEqualTo(2);
  }
}
