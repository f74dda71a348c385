package dev.coffer.room.suite.onroom.app;

import androidx.room.Dao;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.TypeConverters;
import java.util.Date;
import java.util.List;
import java.util.Optional;

@Dao
public interface AuthorDao extends BaseDao<Author> {
  @Insert
  long[] insertMany(Author... authors);

  @Insert
  void insertWithBooks(Author author, List<Book> books);

  @Query("SELECT * FROM Author ORDER BY id")
  List<Author> all();

  @Query("SELECT * FROM Author WHERE id = :id")
  Author byId(long id);

  @Query("SELECT * FROM Author WHERE id = :id")
  Optional<Author> maybe(long id);

  @Query("SELECT fullName FROM Author ORDER BY fullName")
  String[] namesInOrder();

  @Query("SELECT fullName FROM Author ORDER BY fullName COLLATE UNICODE DESC")
  List<String> namesBackwards();

  @Query("SELECT * FROM Author WHERE born < :day")
  List<Author> bornBefore(Date day);

  @Query("SELECT born / 86400000 FROM Author WHERE born / 86400000 = :day")
  @TypeConverters(DateAsDays.class)
  Date birthday(Date day);

  @Query("SELECT :asDays - :asMillis")
  long difference(@TypeConverters(DateAsDays.class) Date asDays, Date asMillis);

  @Query("DELETE FROM Author WHERE id IN (:ids)")
  int deleteByIds(long... ids);

  @Query("INSERT OR IGNORE INTO Author (fullName, email, isAlive) VALUES (:name, :email, 1)")
  long add(String name, String email);
}
