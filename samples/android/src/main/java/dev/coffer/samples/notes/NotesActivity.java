package dev.coffer.samples.notes;

import static java.util.Objects.requireNonNull;

import android.app.Activity;
import android.os.Bundle;
import android.widget.ArrayAdapter;
import android.widget.ListView;
import android.widget.Toast;
import dev.coffer.Callback;
import dev.coffer.Subscription;
import dev.coffer.UserStores;
import dev.coffer.android.AndroidDriver;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Shows the notes of whoever is signed in. Nothing ever tells the list to reload. */
public final class NotesActivity extends Activity {

  private @Nullable UserStores<Notebook> stores;
  private @Nullable ArrayAdapter<Note> rows;
  private @Nullable Subscription subscription;
  private String user = "";

  @Override
  protected void onCreate(@Nullable Bundle state) {
    super.onCreate(state);
    stores =
        UserStores.in(
            new File(getApplicationInfo().dataDir, "users"),
            "notes.db",
            file -> CofferNotebook.open(AndroidDriver.file(file)));
    rows = new ArrayAdapter<>(this, android.R.layout.simple_list_item_1);
    ListView list = new ListView(this);
    list.setId(android.R.id.list);
    list.setAdapter(rows);
    setContentView(list);
  }

  public void signIn(String userId) {
    signOut();
    user = userId;
    subscription = notebook().notes().all().subscribe(this::show);
  }

  public void signOut() {
    if (subscription != null) {
      subscription.close();
    }
    subscription = null;
    show(Collections.<Note>emptyList());
  }

  public void add(String text) {
    Note note = new Note();
    note.text = text;
    notebook().notes().add(note).enqueue(toast("Added"));
  }

  public void backUp(File file) {
    Notebook notebook = notebook();
    notebook.call(Executors.callable(() -> notebook.backupTo(file))).enqueue(toast("Backed up"));
  }

  public void restore(File file) {
    Notebook notebook = notebook();
    notebook.call(Executors.callable(() -> notebook.restoreFrom(file))).enqueue(toast("Restored"));
  }

  private Notebook notebook() {
    return requireNonNull(stores).of(user);
  }

  private void show(List<Note> notes) {
    requireNonNull(rows).clear();
    rows.addAll(notes);
  }

  private Callback<@Nullable Object> toast(String success) {
    return new Callback<@Nullable Object>() {
      @Override
      public void onResponse(@Nullable Object result) {
        Toast.makeText(NotesActivity.this, success, Toast.LENGTH_SHORT).show();
      }

      @Override
      public void onFailure(Throwable failure) {
        Toast.makeText(NotesActivity.this, failure.getMessage(), Toast.LENGTH_LONG).show();
      }
    };
  }

  @Override
  protected void onDestroy() {
    requireNonNull(stores).close();
    super.onDestroy();
  }
}
