package dev.coffer.android;

import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import dev.coffer.internal.sql.Names;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * A SQLiteDatabase that the app owns. It may pool connections, and may be in a transaction of the
 * app's.
 */
final class SharedConnection extends AndroidConnection {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "shared";
  private static final String FOREIGN_KEYS = "PRAGMA foreign_keys = ";

  private boolean nested;

  SharedConnection(SQLiteDatabase database, @Nullable File file) {
    super(database, file, false);
  }

  @Override
  public void begin(boolean write) {
    nested = database.inTransaction();
    try {
      if (nested) {
        execute("SAVEPOINT " + SAVEPOINT, NO_ARGS);
      } else {
        database.beginTransactionNonExclusive();
      }
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public void commit() {
    if (!nested) {
      database.setTransactionSuccessful();
    }
    end();
  }

  @Override
  public void rollback() {
    if (nested) {
      execute("ROLLBACK TO " + SAVEPOINT, NO_ARGS);
    }
    if (database.inTransaction()) {
      end();
    } else {
      // Android has forgotten a transaction whose COMMIT failed, and some levels leave it open. A
      // savepoint makes sure that there is one to end.
      execute("SAVEPOINT " + SAVEPOINT, NO_ARGS);
      execute("ROLLBACK", NO_ARGS);
    }
  }

  private void end() {
    try {
      if (nested) {
        execute("RELEASE " + SAVEPOINT, NO_ARGS);
      } else {
        database.endTransaction();
      }
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  /** Only a transaction keeps a query on the connection that has Coffer's temporary tables. */
  @Override
  WindowCursor window(String sql, @Nullable Object[] args) {
    if (sql.startsWith(FOREIGN_KEYS) && !database.inTransaction()) {
      // Twice, since Android skips a change that it believes to be none.
      database.setForeignKeyConstraintsEnabled(!sql.endsWith("ON"));
      database.setForeignKeyConstraintsEnabled(sql.endsWith("ON"));
    }
    if (database.inTransaction() || !database.isWriteAheadLoggingEnabled()) {
      return super.window(sql, args);
    }
    database.beginTransactionNonExclusive();
    try {
      WindowCursor cursor = super.window(sql, args);
      database.setTransactionSuccessful();
      return cursor;
    } finally {
      database.endTransaction();
    }
  }

  @Override
  public void close() {
    closeStatements();
  }
}
