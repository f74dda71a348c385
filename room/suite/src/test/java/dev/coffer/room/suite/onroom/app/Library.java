package dev.coffer.room.suite.onroom.app;

import androidx.room.Database;
import androidx.room.RoomDatabase;
import androidx.room.TypeConverters;

@Database(
    version = 1,
    entities = {
      Author.class,
      Book.class,
      Shelf.class,
      Placing.class,
      Sample.class,
      BookText.class,
      Memo.class
    },
    views = Credit.class)
@TypeConverters(Converters.class)
public abstract class Library extends RoomDatabase {
  public abstract AuthorDao authors();

  public abstract BookDao books();

  public abstract ShelfDao shelves();

  public abstract SampleDao samples();

  public abstract RelationDao relations();

  public abstract LiveDao live();
}
