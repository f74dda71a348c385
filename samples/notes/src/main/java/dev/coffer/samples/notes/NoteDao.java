package dev.coffer.samples.notes;

import androidx.lifecycle.LiveData;
import dev.coffer.Call;
import dev.coffer.Dao;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.Query;
import java.util.List;

/** No method that this adds blocks, so the main thread may call them. */
interface NoteDao extends Dao<Note, Long> {
  @Query("SELECT * FROM note ORDER BY starred DESC, id")
  LiveData<List<Note>> starredFirst();

  @Insert
  Call<Void> add(Note note);

  @Query("UPDATE note SET starred = NOT starred WHERE id = :id")
  Call<Void> toggleStar(long id);
}
