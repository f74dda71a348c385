package dev.coffer.room.internal.upgrade;

import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.Receiver;
import dev.coffer.internal.schema.Hint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way between two versions that the app has written or declared. Immutable. */
public final class AppMigration {
  final int startVersion;
  final int endVersion;

  /**
   * What an {@code @AutoMigration} renames and deletes, in the table names of its end version. It
   * is null if {@link #code} makes the changes itself.
   */
  final @Nullable List<Hint> hints;

  final Receiver<SupportSQLiteDatabase> code;

  private AppMigration(
      int from, int to, @Nullable List<Hint> hints, Receiver<SupportSQLiteDatabase> code) {
    this.startVersion = from;
    this.endVersion = to;
    this.hints = hints;
    this.code = code;
  }

  /** Returns a {@code Migration}. */
  public static AppMigration written(int from, int to, Receiver<SupportSQLiteDatabase> code) {
    return new AppMigration(from, to, null, code);
  }

  /** Returns an {@code @AutoMigration}, for which Coffer makes the changes. */
  public static AppMigration declared(
      int from, int to, List<Hint> hints, Receiver<SupportSQLiteDatabase> after) {
    return new AppMigration(from, to, new ArrayList<>(hints), after);
  }
}
