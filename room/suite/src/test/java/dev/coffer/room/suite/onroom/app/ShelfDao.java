package dev.coffer.room.suite.onroom.app;

import androidx.room.Dao;
import androidx.room.Delete;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.Update;
import java.util.List;

@Dao
public interface ShelfDao extends BaseDao<Shelf> {
  @Insert
  long place(Placing placing);

  @Delete
  int remove(Placing placing);

  @Query("SELECT * FROM Shelf ORDER BY code")
  List<Shelf> all();

  @Insert
  long write(Memo memo);

  @Update
  int rewrite(Memo memo);

  @Query("SELECT rowid, * FROM Memo WHERE Memo MATCH :words ORDER BY rowid")
  List<Memo> memos(String words);
}
