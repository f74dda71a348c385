package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import android.database.sqlite.SQLiteException;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.room.migration.Migration;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.room.suite.onroom.notes.Notes1;
import dev.coffer.room.suite.onroom.notes.Notes2;
import dev.coffer.room.suite.onroom.notes.Notes3;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;

public class MigrationTest extends WithNotes {
  private static final String NOTES = "SELECT * FROM Note";

  private void assertUnchanged() {
    assertThat(run(builder(Notes1.class), NOTES)).containsExactly("1|milk|calm", "2|tea|NULL");
  }

  @Test
  public void theAppsOwnMigrationRuns() {
    assertThat(run(builder(Notes2.class).addMigrations(Notes2.FROM_1), NOTES))
        .containsExactly("1|milk|calm|4", "2|tea|NULL|3");
    assertThat(run(builder(Notes2.class), "PRAGMA user_version")).containsExactly("2");
  }

  @Test
  public void aMigrationThatThrowsChangesNothing() {
    Migration failing =
        migration(
            1,
            2,
            db -> {
              Notes2.FROM_1.migrate(db);
              throw new UnsupportedOperationException();
            });
    assertThrows(
        UnsupportedOperationException.class,
        () -> run(builder(Notes2.class).addMigrations(failing), NOTES));
    assertUnchanged();
  }

  @Test
  public void aMigrationThatMissesTheSchemaIsRefused() {
    Migration partial =
        migration(1, 2, db -> db.execSQL("ALTER TABLE Note ADD COLUMN length INTEGER"));
    assertThat(
            assertThrows(
                IllegalStateException.class,
                () -> run(builder(Notes2.class).addMigrations(partial), NOTES)))
        .hasMessageThat()
        .contains("Migration didn't properly handle");
    assertUnchanged();
  }

  @Test
  public void aMigrationRunsInATransactionWithoutForeignKeys() {
    Migration careless =
        migration(
            1,
            2,
            db -> {
              assertThat(db.inTransaction()).isTrue();
              assertThat(db.getVersion()).isEqualTo(1);
              db.beginTransaction();
              Notes2.FROM_1.migrate(db);
              db.execSQL("INSERT INTO Label VALUES ('orphan', 9)");
              db.setTransactionSuccessful();
              db.endTransaction();
            });
    assertThat(run(builder(Notes2.class).addMigrations(careless), "SELECT * FROM Label"))
        .containsExactly("orphan|9");
  }

  @Test
  public void aMigrationMayCatchAFailedStatement() {
    Migration hopeful =
        migration(
            1,
            2,
            db -> {
              assertThrows(
                  SQLiteException.class, () -> db.execSQL("ALTER TABLE Note ADD COLUMN text TEXT"));
              assertThrows(
                  SQLiteConstraintException.class,
                  () -> db.execSQL("INSERT INTO Note (id) VALUES (1)"));
              Notes2.FROM_1.migrate(db);
            });
    assertThat(run(builder(Notes2.class).addMigrations(hopeful), "SELECT length FROM Note"))
        .containsExactly("4", "3");
  }

  @Test
  public void aDeclaredAutomaticMigrationFollowsTheAppsOwn() {
    run(
        builder(Notes2.class).addMigrations(Notes2.FROM_1),
        "INSERT INTO Label VALUES ('shop', 1)",
        NOTES);
    assertThat(run(builder(Notes3.class), "SELECT id, body, length, stars FROM Note"))
        .containsExactly("1|milk|4|5", "2|tea|3|4");
    assertThat(run(builder(Notes3.class), "SELECT * FROM Tag, LongNote"))
        .containsExactly("shop|1|milk");
    assertThat(
            run(
                builder(Notes3.class),
                "SELECT name FROM sqlite_master WHERE name IN ('Draft', 'Label') OR sql LIKE '%mood%'"))
        .isEmpty();
    assertThat(
            run(
                builder(Notes3.class),
                "INSERT INTO Note (body, length) VALUES ('jam', 3)",
                "SELECT docid FROM NoteText WHERE body MATCH 'jam'"))
        .containsExactly("3");
  }

  @Test
  public void theAppsOwnMigrationComesBeforeAnAutomaticOne() {
    Migration own =
        migration(
            2,
            3,
            db -> {
              throw new UnsupportedOperationException();
            });
    assertThrows(
        UnsupportedOperationException.class,
        () -> run(builder(Notes3.class).addMigrations(Notes2.FROM_1, own), NOTES));
    assertUnchanged();
  }

  @Test
  public void theLongestStepIsTaken() {
    Migration leap =
        migration(
            1,
            3,
            db -> {
              throw new UnsupportedOperationException();
            });
    assertThrows(
        UnsupportedOperationException.class,
        () -> run(builder(Notes3.class).addMigrations(Notes2.FROM_1, leap), NOTES));
    assertThat(run(builder(Notes3.class).addMigrations(Notes2.FROM_1), "SELECT stars FROM Note"))
        .containsExactly("5", "4");
  }

  @Test
  public void aMigrationMayLeadDown() {
    run(builder(Notes2.class).addMigrations(Notes2.FROM_1), NOTES);
    Migration down =
        migration(
            2,
            1,
            db -> {
              db.execSQL(
                  "CREATE TABLE old (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, text TEXT, mood TEXT)");
              db.execSQL("INSERT INTO old SELECT id, text, mood FROM Note");
              db.execSQL("DROP TABLE Note");
              db.execSQL("ALTER TABLE old RENAME TO Note");
            });
    run(builder(Notes1.class).addMigrations(down), NOTES);
    assertUnchanged();
  }

  @Test
  public void aDestructiveMigrationEmptiesOnlyTheEntities() {
    run(builder(Notes1.class), "CREATE TABLE own AS SELECT 7", NOTES);
    List<String> events = new ArrayList<>();
    RoomDatabase.Callback callback =
        new RoomDatabase.Callback() {
          @Override
          public void onCreate(SupportSQLiteDatabase db) {
            events.add("create");
          }

          @Override
          public void onDestructiveMigration(SupportSQLiteDatabase db) {
            events.add("destroy");
          }
        };
    assertThat(
            run(
                builder(Notes2.class).fallbackToDestructiveMigration().addCallback(callback),
                NOTES))
        .isEmpty();
    assertThat(run(builder(Notes2.class), "SELECT * FROM own")).containsExactly("7");
    assertThat(events).containsExactly("destroy");
  }

  @Test
  public void aDestructiveMigrationIsOnlyTheLastResort() {
    assertThat(
            run(
                builder(Notes2.class).fallbackToDestructiveMigration().addMigrations(Notes2.FROM_1),
                NOTES))
        .hasSize(2);
    assertThat(run(builder(Notes1.class).fallbackToDestructiveMigrationOnDowngrade(), NOTES))
        .isEmpty();
  }

  @Test
  public void aVersionCannotBeBothMigratedAndDestroyed() {
    assertThrows(
        IllegalArgumentException.class,
        () ->
            builder(Notes2.class)
                .addMigrations(Notes2.FROM_1)
                .fallbackToDestructiveMigrationFrom(1)
                .build());
  }

  @Test
  public void anOldPrepackagedFileIsMigrated() {
    RoomDatabase.Builder<Notes2> copy =
        Room.databaseBuilder(context, Notes2.class, "copy.db")
            .createFromFile(context.getDatabasePath(FILE));
    assertThat(run(copy.addMigrations(Notes2.FROM_1), "SELECT length FROM Note"))
        .containsExactly("4", "3");
  }
}
