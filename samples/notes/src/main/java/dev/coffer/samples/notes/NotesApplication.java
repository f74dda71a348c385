package dev.coffer.samples.notes;

import android.app.Application;
import dev.coffer.android.AndroidDriver;
import org.jspecify.annotations.Nullable;

/** Holds the one store, which stays open as long as the process lives. */
public final class NotesApplication extends Application {
  private @Nullable Notebook notebook;

  /** Opening on the main thread touches no disk. The first query creates or migrates the file. */
  synchronized Notebook notebook() {
    if (notebook == null) {
      notebook = CofferNotebook.open(AndroidDriver.named(this, "notes.db"));
    }
    return notebook;
  }
}
