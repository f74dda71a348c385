package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import androidx.room.ColumnInfo;
import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;
import androidx.room.migration.Migration;
import org.junit.Test;

public class BooleanDefaultTest extends OnDevice {
  @Entity
  static class Task {
    @PrimaryKey long id;

    @ColumnInfo(defaultValue = "false")
    boolean done;

    @ColumnInfo(defaultValue = "TRUE")
    boolean shown;
  }

  @Database(version = 1, entities = Task.class, exportSchema = false)
  abstract static class First extends RoomDatabase {}

  @Database(version = 2, entities = Task.class, exportSchema = false)
  abstract static class Second extends RoomDatabase {}

  @Test
  public void theCheckAfterAMigrationAcceptsTrueAndFalse() {
    Raw.of(open(builder(First.class))).execSQL("INSERT INTO Task VALUES (7, 1, 0)");
    closeDatabases();
    Migration nothing = WithNotes.migration(1, 2, db -> {});
    assertThat(Raw.rows(open(builder(Second.class).addMigrations(nothing)), "SELECT * FROM Task"))
        .containsExactly("7|1|0");
  }
}
