package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;

import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.Fts4;
import androidx.room.PrimaryKey;
import dev.coffer.room.Migration;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.WithNotes;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import dev.coffer.room.suite.oncoffer.notes.Notes2;
import java.util.stream.Stream;
import org.junit.Test;

/** What Coffer has kept meets the app's own migrations. Room would not get so far. */
public class KeptDataTest extends WithNotes {
  private static final String NOTES = "SELECT * FROM Note";

  @Entity(tableName = "Note")
  static class Bare {
    @PrimaryKey(autoGenerate = true)
    long id;

    String text;
  }

  @Entity(tableName = "Note")
  static class Renamed {
    @PrimaryKey(autoGenerate = true)
    long id;

    String body;
    String mood;
  }

  @Fts4
  @Entity(tableName = "Page")
  static class Untitled {
    String text;
  }

  @Fts4
  @Entity(tableName = "Page")
  static class Titled {
    String text;
    String title;
  }

  @Database(
      version = 2,
      entities = {Bare.class, Untitled.class},
      exportSchema = false)
  abstract static class Bare2 extends RoomDatabase {}

  @Database(
      version = 3,
      entities = {Bare.class, Titled.class},
      exportSchema = false)
  abstract static class Bare3 extends RoomDatabase {}

  @Database(version = 3, entities = Renamed.class, exportSchema = false)
  abstract static class Renamed3 extends RoomDatabase {}

  /** SQLite can rename a column only since 3.25. */
  private static Migration copy(int from, int to, String columns) {
    return migration(
        from,
        to,
        db ->
            Stream.of(
                    "CREATE TABLE copy (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
                        + columns
                        + ")",
                    "INSERT INTO copy SELECT * FROM Note",
                    "DROP TABLE Note",
                    "ALTER TABLE copy RENAME TO Note")
                .forEach(db::execSQL));
  }

  @Test
  public void aKeptColumnIsMovedOutOfAMigrationsWay() {
    run(builder(Bare2.class), NOTES);
    assertThat(run(builder(Bare3.class).addMigrations(copy(2, 3, "text TEXT")), NOTES))
        .containsExactly("1|milk", "2|tea");
    assertThat(run(builder(Bare3.class), "SELECT * FROM coffer_unfit_Note"))
        .containsExactly("1|calm", "2|NULL");
  }

  @Test
  public void aDowngradeKeepsAFullTextColumn() {
    run(builder(Bare3.class), "INSERT INTO Page VALUES ('green', 'tea')", NOTES);
    assertThat(run(builder(Bare2.class), "SELECT text FROM Page WHERE Page MATCH 'tea'")).isEmpty();
    assertThat(run(builder(Bare3.class), "SELECT text, title FROM Page WHERE Page MATCH 'tea'"))
        .containsExactly("green|tea");
  }

  @Test
  public void aMigrationThatTheAppHasUndoneRunsAgain() {
    Migration up = copy(1, 2, "body TEXT, mood TEXT");
    run(builder(Renamed3.class).addMigrations(up), NOTES);
    run(builder(Notes1.class).addMigrations(copy(2, 1, "text TEXT, mood TEXT")), NOTES);
    assertThat(run(builder(Renamed3.class).addMigrations(up), "SELECT body FROM Note"))
        .containsExactly("milk", "tea");
  }

  @Test
  public void aMigrationPastAWithdrawnReleaseRuns() {
    run(builder(Notes2.class).addMigrations(Notes2.FROM_1), NOTES);
    run(builder(Notes1.class), NOTES);
    assertThat(
            run(
                builder(Renamed3.class).addMigrations(copy(1, 3, "body TEXT, mood TEXT")),
                "SELECT body FROM Note"))
        .containsExactly("milk", "tea");
  }

  @Test
  public void clearingAllTablesEmptiesTheKeptOnesToo() {
    run(builder(Notes2.class), "INSERT INTO Label VALUES ('secret', 1)", NOTES);
    open(builder(Notes1.class)).clearAllTables();
    closeDatabases();
    run(builder(Notes1.class), "INSERT INTO Note (id) VALUES (1)", NOTES);
    assertThat(run(builder(Notes2.class), "SELECT * FROM Label")).isEmpty();
  }

  @Test
  public void clearingAllTablesEmptiesTheRecordOfARollback() {
    run(builder(Notes2.class).addMigrations(Notes2.FROM_1), NOTES);
    open(builder(Notes1.class)).clearAllTables();
    closeDatabases();
    assertThat(run(builder(Notes1.class), "SELECT * FROM coffer_written_2_Note")).isEmpty();
    assertThat(run(builder(Notes2.class).addMigrations(Notes2.FROM_1), NOTES)).isEmpty();
  }

  @Fts4(languageId = "language")
  @Entity(tableName = "Page")
  static class Foreign {
    String text;
    int language;
  }

  @Fts4(languageId = "language")
  @Entity(tableName = "Page")
  static class ForeignTitled {
    String text;
    String title;
    int language;
  }

  @Database(version = 2, entities = Foreign.class, exportSchema = false)
  abstract static class Foreign2 extends RoomDatabase {}

  @Database(version = 3, entities = ForeignTitled.class, exportSchema = false)
  abstract static class Foreign3 extends RoomDatabase {}

  @Test
  public void aFullTextTableThatChangesKeepsEachRowsLanguage() {
    run(builder(Foreign2.class), "INSERT INTO Page (text, language) VALUES ('tea', 3)", NOTES);
    assertThat(run(builder(Foreign3.class), "SELECT text, language FROM Page"))
        .containsExactly("tea|3");
  }
}
