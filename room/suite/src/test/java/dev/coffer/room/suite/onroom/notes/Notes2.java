package dev.coffer.room.suite.onroom.notes;

import androidx.annotation.NonNull;
import androidx.room.ColumnInfo;
import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.ForeignKey;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;
import androidx.room.migration.Migration;
import androidx.sqlite.db.SupportSQLiteDatabase;

/** Adds a column and a table. */
@Database(
    version = 2,
    entities = {Notes2.Note.class, Notes1.Draft.class, Notes2.Label.class})
public abstract class Notes2 extends RoomDatabase {
  public static final Migration FROM_1 =
      new Migration(1, 2) {
        @Override
        public void migrate(SupportSQLiteDatabase db) {
          db.execSQL("ALTER TABLE Note ADD COLUMN length INTEGER NOT NULL DEFAULT 0");
          db.execSQL("UPDATE Note SET length = length(text)");
          db.execSQL(
              "CREATE TABLE Label (name TEXT NOT NULL PRIMARY KEY, noteId INTEGER NOT NULL REFERENCES Note(id))");
          db.execSQL("CREATE INDEX index_Label_noteId ON Label (noteId)");
        }
      };

  @Entity
  public static class Note {
    @PrimaryKey(autoGenerate = true)
    public long id;

    public String text;
    public String mood;
    public int length;
  }

  @Entity(
      foreignKeys = @ForeignKey(entity = Note.class, parentColumns = "id", childColumns = "noteId"))
  public static class Label {
    @PrimaryKey @NonNull public String name = "";

    @ColumnInfo(index = true)
    public long noteId;
  }
}
