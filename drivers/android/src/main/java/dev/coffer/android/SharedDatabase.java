package dev.coffer.android;

import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import dev.coffer.StorageException;
import dev.coffer.android.internal.AndroidErrors;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * A SQLiteDatabase that the app owns, on which Coffer can take a <i>hold</i>: the sole use of the
 * writing connection, without a transaction in SQLite.
 *
 * <p>Android lends its connections statement by statement, and keeps the writing one with a thread
 * only during a transaction. So a hold begins a transaction through Android and commits it in SQL,
 * which Android does not notice.
 */
final class SharedDatabase {
  final SQLiteDatabase database;
  final @Nullable File file;
  private volatile @Nullable Thread holder;

  SharedDatabase(SQLiteDatabase database) {
    this.database = database;
    this.file = database.getPath().equals(":memory:") ? null : new File(database.getPath());
  }

  /** See {@link dev.coffer.spi.Driver#hold}. */
  Runnable hold() {
    if (!database.isOpen()) {
      throw new StorageException(
          "The SQLiteDatabase at "
              + database.getPath()
              + " was closed, by the app or by its error handler. Open it and wrap it again.");
    }
    if (database.inTransaction() || database.isReadOnly()) {
      return () -> {};
    }
    try {
      database.beginTransactionNonExclusive();
      // The semicolon hides the statement's kind from Android.
      database.execSQL(";COMMIT");
    } catch (SQLiteException e) {
      if (database.isOpen() && database.inTransaction()) {
        database.endTransaction();
      }
      throw AndroidErrors.translate(e, file);
    }
    holder = Thread.currentThread();
    return this::release;
  }

  /** Returns whether the calling thread has a hold, and so is in no transaction of the app's. */
  boolean isHeld() {
    return Thread.currentThread().equals(holder);
  }

  private void release() {
    holder = null;
    // The app's handler may have closed a damaged database, and that failure is the one to report.
    if (!database.isOpen()) {
      return;
    }
    try {
      try {
        // endTransaction will run a ROLLBACK, which needs an open transaction in SQLite.
        database.execSQL(";BEGIN");
      } finally {
        database.endTransaction();
      }
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }
}
