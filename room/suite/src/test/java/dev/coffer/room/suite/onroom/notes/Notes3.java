package dev.coffer.room.suite.onroom.notes;

import androidx.annotation.NonNull;
import androidx.room.AutoMigration;
import androidx.room.ColumnInfo;
import androidx.room.Database;
import androidx.room.DatabaseView;
import androidx.room.DeleteColumn;
import androidx.room.DeleteTable;
import androidx.room.Entity;
import androidx.room.ForeignKey;
import androidx.room.Fts4;
import androidx.room.PrimaryKey;
import androidx.room.RenameColumn;
import androidx.room.RenameTable;
import androidx.room.RoomDatabase;
import androidx.room.migration.AutoMigrationSpec;
import androidx.sqlite.db.SupportSQLiteDatabase;

/**
 * Renames and deletes through a declared automatic migration, and adds a view and a full-text
 * table.
 */
@Database(
    version = 3,
    entities = {Notes3.Note.class, Notes3.Tag.class, Notes3.NoteText.class},
    views = Notes3.LongNote.class,
    autoMigrations = @AutoMigration(from = 2, to = 3, spec = Notes3.Spec.class))
public abstract class Notes3 extends RoomDatabase {
  @RenameColumn(tableName = "Note", fromColumnName = "text", toColumnName = "body")
  @DeleteColumn(tableName = "Note", columnName = "mood")
  @RenameTable(fromTableName = "Label", toTableName = "Tag")
  @DeleteTable(tableName = "Draft")
  public static class Spec implements AutoMigrationSpec {
    @Override
    public void onPostMigrate(SupportSQLiteDatabase db) {
      db.execSQL("UPDATE Note SET stars = stars + length");
    }
  }

  @Entity
  public static class Note {
    @PrimaryKey(autoGenerate = true)
    public long id;

    public String body;
    public int length;

    @ColumnInfo(defaultValue = "1")
    public int stars;
  }

  @Entity(
      foreignKeys = @ForeignKey(entity = Note.class, parentColumns = "id", childColumns = "noteId"))
  public static class Tag {
    @PrimaryKey @NonNull public String name = "";

    @ColumnInfo(index = true)
    public long noteId;
  }

  @Fts4(contentEntity = Note.class)
  @Entity
  public static class NoteText {
    public String body;
  }

  @DatabaseView("SELECT body FROM Note WHERE length > 3")
  public static class LongNote {
    public String body;
  }
}
