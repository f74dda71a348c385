package dev.coffer.benchmarks.size;

import android.content.Context;
import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Delete;
import androidx.room.Entity;
import androidx.room.Insert;
import androidx.room.PrimaryKey;
import androidx.room.Query;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.room.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The same program on Room. */
public final class RoomCrud {
  @Entity
  static class Memo {
    @PrimaryKey(autoGenerate = true)
    long id;

    @Nullable String text;
  }

  @Dao
  interface MemoDao {
    @Insert
    long insert(Memo memo);

    @Query("SELECT * FROM Memo WHERE id = :id")
    Memo get(long id);

    @Query("SELECT * FROM Memo")
    List<Memo> all();

    @Update
    int update(Memo memo);

    @Delete
    int delete(Memo memo);
  }

  @Database(entities = Memo.class, version = 1, exportSchema = false)
  abstract static class Memos extends RoomDatabase {
    abstract MemoDao memos();
  }

  private RoomCrud() {}

  public static int run(Context context) {
    Memos store = Room.databaseBuilder(context, Memos.class, "memos.db").build();
    try {
      Memo memo = store.memos().get(store.memos().insert(new Memo()));
      return store.memos().update(memo) + store.memos().all().size() + store.memos().delete(memo);
    } finally {
      store.close();
    }
  }
}
