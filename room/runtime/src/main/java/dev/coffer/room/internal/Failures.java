package dev.coffer.room.internal;

import android.database.sqlite.SQLiteException;
import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.MigrationException;

/** Gives a Room app the exceptions that it knows. */
public final class Failures {
  private Failures() {}

  /** Returns the exception that SQLite's binding threw, which Coffer's own has as a cause. */
  public static RuntimeException asAndroid(CofferException failure) {
    if (failure instanceof MigrationException) {
      return new IllegalStateException(failure.getMessage(), failure);
    }
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLiteException) {
        return (SQLiteException) cause;
      }
    }
    // A value that one of Coffer's own classes refuses is no failure of SQLite.
    return failure instanceof MappingException
        ? failure
        : new SQLiteException(failure.getMessage(), failure);
  }
}
