package dev.coffer.samples.notes;

import android.os.Bundle;
import android.widget.ArrayAdapter;
import android.widget.EditText;
import android.widget.ListView;
import android.widget.SearchView;
import androidx.activity.ComponentActivity;
import androidx.lifecycle.ViewModelProvider;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows the notes. A tap stars one. */
public final class NotesActivity extends ComponentActivity {
  @Override
  protected void onCreate(@Nullable Bundle state) {
    super.onCreate(state);
    setContentView(R.layout.notes);
    ViewModelProvider.Factory factory =
        new ViewModelProvider.AndroidViewModelFactory(getApplication());
    NotesViewModel model = new ViewModelProvider(this, factory).get(NotesViewModel.class);
    bindList(model);
    bindSearch(model);
    EditText title = findViewById(R.id.title);
    findViewById(R.id.add)
        .setOnClickListener(
            button -> {
              model.add(title.getText().toString());
              title.setText("");
            });
    model.failure.observe(this, title::setError);
  }

  private void bindList(NotesViewModel model) {
    List<Note> shown = new ArrayList<>();
    ArrayAdapter<String> lines = new ArrayAdapter<>(this, android.R.layout.simple_list_item_1);
    ListView list = findViewById(R.id.list);
    list.setAdapter(lines);
    list.setOnItemClickListener(
        (parent, line, position, id) -> model.toggleStar(shown.get(position)));
    model.notes.observe(
        this,
        notes -> {
          shown.clear();
          shown.addAll(notes);
          lines.clear();
          for (Note note : notes) {
            lines.add(note.line());
          }
        });
  }

  private void bindSearch(NotesViewModel model) {
    SearchView search = findViewById(R.id.search);
    search.setOnQueryTextListener(
        new SearchView.OnQueryTextListener() {
          @Override
          public boolean onQueryTextChange(String text) {
            model.search(text);
            return true;
          }

          @Override
          public boolean onQueryTextSubmit(String text) {
            return false;
          }
        });
  }
}
