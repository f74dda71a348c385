package dev.coffer.room.internal;

import android.database.sqlite.SQLiteException;
import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.MigrationException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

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

  /** Runs an app's code, and lets even a checked exception through unwrapped. */
  public static <R extends @Nullable Object> R passingThrough(Callable<R> body) {
    try {
      return body.call();
    } catch (Exception e) {
      throw Failures.<RuntimeException>unchecked(e);
    }
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The cast is erased, which is the point.
  private static <E extends Exception> E unchecked(Exception failure) throws E {
    throw (E) failure;
  }
}
