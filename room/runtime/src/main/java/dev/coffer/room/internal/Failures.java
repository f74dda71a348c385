package dev.coffer.room.internal;

import android.database.sqlite.SQLiteException;
import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.MigrationException;
import dev.coffer.MissingKeyException;
import dev.coffer.WrongKeyException;

/** Turns Coffer's exceptions into those that an app would get from Room. */
public final class Failures {
  private Failures() {}

  /**
   * Returns the exception that Room would throw. Usually that is the {@code SQLiteException} among
   * the causes of {@code failure}. A failed migration gives an {@code IllegalStateException}.
   */
  public static RuntimeException asAndroid(CofferException failure) {
    if (failure instanceof MigrationException) {
      return new IllegalStateException(failure.getMessage(), failure);
    }
    if (failure instanceof MissingKeyException) {
      // Do not pass on Android's exception for a damaged file, because apps answer it by deleting
      // the file, and this one only lacks its key.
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
    // A MappingException is about a value that does not fit its class. SQLite has not failed, so it
    // stays as it is.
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
