package dev.coffer.tests.declared;

import dev.coffer.Call;
import dev.coffer.Dao;
import dev.coffer.Live;
import dev.coffer.annotation.Delete;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.OnConflict;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Transaction;
import dev.coffer.annotation.Update;
import dev.coffer.tests.mapping.Values;
import dev.coffer.tests.notebook.Note;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

public interface NoteDao extends Dao<Note, Long> {
  record Tally(String name, int noteCount) {}

  @Query("SELECT * FROM note WHERE id IN (:ids) ORDER BY id DESC LIMIT :limit")
  List<Note> among(Collection<Long> ids, int limit);

  @Query("SELECT count(*) FROM note WHERE id NOT IN (:ids) AND title NOT IN (:titles)")
  int except(long[] ids, String... titles);

  @Query("SELECT * FROM note WHERE title = :title /* :not */ AND ':this' <> :title -- :either")
  Note titled(String title);

  @Query("SELECT title FROM note WHERE id = :id")
  Optional<String> title(long id);

  @Query("SELECT priority FROM note WHERE id = :id")
  int priority(long id);

  @Query("SELECT title FROM note")
  Set<String> titles();

  @Query("SELECT id, * FROM note")
  Map<Long, Note> byId();

  @Query("SELECT done, title FROM note")
  Map<Boolean, String> byDone();

  @Query("SELECT name, title FROM author LEFT JOIN note ON author_id = author.id")
  Map<String, List<String>> byAuthor();

  @Query(
      "SELECT count(*) AS noteCount, name FROM note JOIN author ON author_id = author.id GROUP BY name")
  List<Tally> tallies();

  @Query(
      "SELECT :mood || :words || count(*) FROM note WHERE created < :before AND 'CALM' IN (:moods)")
  String converted(Values.Mood mood, List<String> words, Instant before, Set<Values.Mood> moods);

  @Query("UPDATE note SET done = 1 WHERE id IN (:ids)")
  int finish(List<Long> ids);

  @Query("INSERT INTO note (title, done) VALUES (:title, 0)")
  long addTitled(String title);

  @Insert
  long add(Note note);

  @Insert(onConflict = OnConflict.IGNORE)
  long[] addIfAbsent(Note... notes);

  @Insert(onConflict = OnConflict.IGNORE)
  List<Note> addNew(List<Note> notes);

  @Insert(onConflict = OnConflict.IGNORE)
  Note addNew(Note note);

  @Insert(onConflict = OnConflict.REPLACE)
  void replace(Note note);

  @Insert(onConflict = OnConflict.UPDATE)
  List<Note> upsert(List<Note> notes);

  @Update
  int change(Iterable<Note> notes);

  @Delete
  int remove(Note... notes);

  @Delete(where = "priority < :priority")
  int removeBelow(int priority);

  @Transaction
  default void addThenFail(Note note) throws IOException {
    add(note);
    throw new IOException("checked");
  }

  @Insert
  Call<Integer> addLater(List<Note> notes);

  @Insert
  Call<Throwable> tryToAdd(Note note);

  @Query("SELECT count(*) FROM note")
  Call<Long> countLater();

  @Query("SELECT count(*) FROM note WHERE NOT done")
  Live<Long> open();

  @Query(
      "SELECT count(*) FROM author WHERE EXISTS (SELECT 1 FROM tagging t, main.note WHERE note_id = id)")
  Live<Long> throughSubquery();
}
