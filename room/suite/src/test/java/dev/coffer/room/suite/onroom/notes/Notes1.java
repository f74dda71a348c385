package dev.coffer.room.suite.onroom.notes;

import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;

/** The first release of an app. The classes beside it are its later ones. */
@Database(
    version = 1,
    entities = {Notes1.Note.class, Notes1.Draft.class})
public abstract class Notes1 extends RoomDatabase {
  @Entity
  public static class Note {
    @PrimaryKey(autoGenerate = true)
    public long id;

    public String text;
    public String mood;
  }

  @Entity
  public static class Draft {
    @PrimaryKey public long id;
  }
}
