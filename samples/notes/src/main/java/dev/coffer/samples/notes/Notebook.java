package dev.coffer.samples.notes;

import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.livedata.LiveDataAdapters;

/** The app's database. Its earlier versions are in the folder "schemas". */
@Database(version = 2, tables = Note.class, adapters = LiveDataAdapters.class)
interface Notebook extends Store {
  NoteDao notes();

  /** People marked a note with a leading "!" before there were stars. */
  @Migration(to = 2, down = "UPDATE note SET title = '!' || title, starred = 0 WHERE starred")
  static void starMarkedNotes(Sql sql) {
    sql.execute("UPDATE note SET starred = 1, title = substr(title, 2) WHERE title LIKE '!%'");
  }
}
