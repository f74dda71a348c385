package dev.coffer.samples.notes;

import android.app.Application;
import androidx.lifecycle.AndroidViewModel;
import androidx.lifecycle.LiveData;
import androidx.lifecycle.MutableLiveData;
import androidx.lifecycle.Transformations;
import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.Search;
import dev.coffer.livedata.LiveDataAdapters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the screen shows and does. Nothing ever tells the list to reload. */
public final class NotesViewModel extends AndroidViewModel {
  private final NoteDao dao;
  private final MutableLiveData<String> searchText = new MutableLiveData<>("");
  final MutableLiveData<@Nullable String> failure = new MutableLiveData<>();
  final LiveData<List<Note>> notes;

  public NotesViewModel(Application application) {
    super(application);
    dao = ((NotesApplication) application).notebook().notes();
    notes =
        Transformations.switchMap(
            searchText, text -> text.isEmpty() ? dao.starredFirst() : matches(text));
  }

  private LiveData<List<Note>> matches(String text) {
    return Transformations.map(
        LiveDataAdapters.liveData(dao.all().search(text).observe()),
        matches -> {
          List<Note> found = new ArrayList<>();
          for (Search.Match<Note> match : matches) {
            found.add(match.entity());
          }
          return found;
        });
  }

  void search(String text) {
    searchText.setValue(text.trim());
  }

  void add(String title) {
    run(dao.add(Note.titled(title)));
  }

  void toggleStar(Note note) {
    run(dao.toggleStar(note.id()));
  }

  private void run(Call<Void> write) {
    write.enqueue(
        new Callback<Void>() {
          @Override
          public void onResponse(Void nothing) {
            failure.setValue(null);
          }

          @Override
          public void onFailure(Throwable cause) {
            failure.setValue(cause.getMessage());
          }
        });
  }
}
