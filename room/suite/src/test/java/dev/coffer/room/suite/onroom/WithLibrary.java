package dev.coffer.room.suite.onroom;

import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Library;
import java.util.List;

/** Gives a test the suite's app on a new file. */
public abstract class WithLibrary extends OnDevice {
  protected final Library db = open(builder(Library.class));

  /** Adds Ann with two books, Bob with one, Cy with none, and one book without an author. */
  protected void fill() {
    db.authors().insertMany(new Author("Ann"), new Author("Bob"), new Author("Cy"));
    db.books()
        .insertAll(
            List.of(
                Book.of(null, 1L, "Ash"),
                Book.of(null, 2L, "Birch"),
                Book.of(null, 1L, "Cedar"),
                Book.of(null, null, "Oak")));
  }

  protected List<String> rows(String sql) {
    return Raw.rows(db, sql);
  }

  protected void execute(String sql) {
    Raw.of(db).execSQL(sql);
  }
}
