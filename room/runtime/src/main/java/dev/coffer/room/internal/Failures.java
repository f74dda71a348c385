package dev.coffer.room.internal;

import android.database.sqlite.SQLiteException;
import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.MigrationException;
import dev.coffer.MissingKeyException;
import dev.coffer.WrongKeyException;

/** Gives a Room app the exceptions that it knows. */
public final class Failures {
  private Failures() {}

  /** Returns the exception that SQLite's binding threw, which Coffer's own has as a cause. */
  public static RuntimeException asAndroid(CofferException failure) {
    if (failure instanceof MigrationException) {
      return new IllegalStateException(failure.getMessage(), failure);
    }
    if (failure instanceof MissingKeyException) {
      // Not Android's exception for a damaged file, on which apps delete it.
      return new SQLiteException(failure.getMessage(), failure);
    }
    if (failure instanceof WrongKeyException && failure.getCause() instanceof SQLiteException) {
      return namingTheKey(failure, (SQLiteException) failure.getCause());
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

  /**
   * Returns an exception of SQLCipher's own class, which the app may catch, whose message also
   * names the likely cause.
   */
  private static RuntimeException namingTheKey(CofferException failure, SQLiteException own) {
    String message = own.getMessage() + ". " + failure.getMessage();
    try {
      return own.getClass()
          .getConstructor(String.class, Throwable.class)
          .newInstance(message, failure);
    } catch (ReflectiveOperationException e) {
      own.addSuppressed(e);
      return own;
    }
  }
}
