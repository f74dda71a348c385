package dev.coffer.room.suite;

import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.room.migration.Migration;
import dev.coffer.room.suite.onroom.RandomCalls;
import dev.coffer.room.suite.onroom.Raw;
import dev.coffer.room.suite.onroom.app.Library;
import dev.coffer.room.suite.onroom.notes.Notes1;
import dev.coffer.room.suite.onroom.notes.Notes2;
import dev.coffer.room.suite.onroom.notes.Notes3;
import java.util.List;
import java.util.stream.Stream;
import org.robolectric.RuntimeEnvironment;

/** Opens the suite's classes as Room has compiled them. */
final class OnRoom {
  private OnRoom() {}

  static <T extends RoomDatabase> T open(Class<T> type, String file, Migration... migrations) {
    return Room.databaseBuilder(RuntimeEnvironment.getApplication(), type, file)
        .allowMainThreadQueries()
        .addMigrations(migrations)
        .build();
  }

  /** Makes random calls, and returns their results and then the file's content. */
  static List<String> randomCalls(String file, long seed, int count) {
    Library db = open(Library.class, file);
    try {
      RandomCalls calls = new RandomCalls(seed, db);
      return Stream.concat(calls.run(count).stream(), calls.dump().stream()).toList();
    } finally {
      db.close();
    }
  }

  /** Opens the file with one release of the notes app, and returns the rows of a query. */
  static List<String> notes(String file, int release, String sql) {
    RoomDatabase db =
        open(
            List.of(Notes1.class, Notes2.class, Notes3.class).get(release - 1),
            file,
            Notes2.FROM_1);
    try {
      return Raw.rows(db, sql);
    } finally {
      db.close();
    }
  }
}
