package dev.coffer.room.suite.onroom.app;

import androidx.room.Dao;
import androidx.room.Query;
import java.util.List;

@Dao
public interface SampleDao extends BaseDao<Sample> {
  @Query("SELECT * FROM Sample ORDER BY id")
  List<Sample> all();

  @Query("SELECT * FROM Sample WHERE id = :id")
  Sample byId(Integer id);

  @Query("SELECT text FROM Sample WHERE id = :id")
  long textAsLong(int id);

  @Query("SELECT text FROM Sample WHERE id = :id")
  double textAsDouble(int id);

  @Query("SELECT wide + 0 FROM Sample WHERE id = :id")
  String wideAsText(int id);

  @Query("SELECT wide FROM Sample WHERE id = :id")
  int wideAsInt(int id);

  @Query("SELECT large FROM Sample WHERE id = :id")
  int largeAsInt(int id);

  @Query("SELECT large FROM Sample WHERE id = :id")
  boolean largeAsFlag(int id);

  @Query("SELECT count(*) FROM Sample WHERE text = :text")
  int countText(String text);

  @Query("UPDATE Sample SET text = :text WHERE id = :id")
  int setText(int id, String text);
}
