package dev.coffer.samples.notes;

import dev.coffer.Store;
import dev.coffer.annotation.Database;

/** One user's notes. */
@Database(tables = Note.class, minSdk = 21)
public interface Notebook extends Store {
  NoteDao notes();
}
