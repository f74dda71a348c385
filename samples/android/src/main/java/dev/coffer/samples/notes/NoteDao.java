package dev.coffer.samples.notes;

import dev.coffer.Call;
import dev.coffer.Live;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.Query;
import java.util.List;

/** Nothing here blocks, so the main thread may call all of it. */
public interface NoteDao {
  @Query("SELECT * FROM note ORDER BY id")
  Live<List<Note>> all();

  @Insert
  Call<Void> add(Note note);
}
