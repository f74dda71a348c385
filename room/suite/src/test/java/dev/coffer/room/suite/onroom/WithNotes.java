package dev.coffer.room.suite.onroom;

import androidx.room.RoomDatabase;
import androidx.room.migration.Migration;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.room.suite.onroom.notes.Notes1;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.Before;

/** Gives a test the file of an app's first release, with two notes. */
public abstract class WithNotes extends OnDevice {
  @Before
  public void installFirstRelease() {
    Raw.of(open(builder(Notes1.class)))
        .execSQL("INSERT INTO Note (text, mood) VALUES ('milk', 'calm'), ('tea', NULL)");
    closeDatabases();
  }

  /**
   * Opens the file with one release, runs statements, closes it, and returns the rows of the last.
   */
  protected List<String> run(RoomDatabase.Builder<?> release, String... statements) {
    RoomDatabase db = release.build();
    try {
      Stream.of(statements).limit(statements.length - 1).forEach(Raw.of(db)::execSQL);
      return Raw.rows(db, statements[statements.length - 1]);
    } finally {
      db.close();
    }
  }

  protected static Migration migration(int from, int to, Consumer<SupportSQLiteDatabase> work) {
    return new Migration(from, to) {
      @Override
      public void migrate(SupportSQLiteDatabase db) {
        work.accept(db);
      }
    };
  }
}
