package dev.coffer.tests.notebook;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;

@Database(
    version = 2,
    tables = {Author.class, Note.class, Tagging.class})
public interface Notebook extends Store {
  Dao<Author, Long> authors();

  Dao<Note, Long> notes();

  Dao<Tagging, TaggingTable.Key> taggings();
}
