package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;

import androidx.sqlite.db.framework.FrameworkSQLiteOpenHelperFactory;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.Raw;
import dev.coffer.room.suite.oncoffer.WithNotes;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import org.junit.Test;

/** The database of an app's own factory is a pool, in which only one connection writes. */
public class OpenHelperFactoryTest extends WithNotes {
  private RoomDatabase.Builder<Notes1> pooled() {
    return builder(Notes1.class)
        .setJournalMode(RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING)
        .openHelperFactory(new FrameworkSQLiteOpenHelperFactory());
  }

  @Test
  public void theLastRowidIsReadHoweverItsCallIsSpaced() {
    assertThat(run(pooled(), "INSERT INTO Draft VALUES (7)", "SELECT last_insert_rowid /* */ ()"))
        .containsExactly("7");
  }

  @Test
  public void aTemporaryTableIsFoundWhateverItsName() {
    for (String name : new String[] {"temp_ids", "picked", "temp"}) {
      assertThat(
              run(pooled(), "CREATE TEMP TABLE " + name + " AS SELECT 5", "SELECT * FROM " + name))
          .containsExactly("5");
    }
  }

  @Test
  public void aQueryDoesNotWaitForAWriterThatItDoesNotNeed() {
    Notes1 reading = open(pooled());
    assertThat(Raw.rows(reading, "SELECT count(*) FROM Note")).containsExactly("2");
    Raw.of(reading).execSQL("CREATE INDEX by_text ON Note (text)");
    Raw.of(reading).execSQL("DROP INDEX by_text");
    Notes1 writing = open(pooled());
    writing.runInTransaction(
        () -> {
          Raw.of(writing).execSQL("DELETE FROM Note");
          assertThat(
                  Raw.rows(
                      reading, "SELECT count(*) AS temp_max FROM Note WHERE text <> 'coffer_'"))
              .containsExactly("2");
        });
  }
}
