package dev.coffer.room.internal;

import android.content.Context;
import android.database.Cursor;
import android.database.sqlite.SQLiteException;
import androidx.sqlite.db.SimpleSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.android.internal.CursorValues;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs Coffer's statements on the database that an app's {@code openHelperFactory} gives.
 *
 * <p>Like Android's own, that database is a pool of connections, and only its writing connection
 * has Coffer's pragmas and temporary tables. The pool keeps that connection with a thread only
 * during a transaction. So a query that needs it takes a <i>hold</i>: it begins a transaction
 * through the pool and commits it in SQL, which the pool does not notice.
 */
final class FactoryConnection implements SqlConnection {
  /** Matches a query that any connection of the pool can answer. */
  private static final Pattern PLAIN_SELECT =
      Pattern.compile("(?is)SELECT\\b(?!.*(coffer_|temp[._]|changes\\(|rowid\\()).*");

  private static final Pattern CONTROL = Pattern.compile("(?i)BEGIN|COMMIT|ROLLBACK");

  private final SupportSQLiteOpenHelper helper;
  private final SupportSQLiteDatabase database;
  private final @Nullable File file;

  /** The number of open cursors that share the hold on the writing connection. */
  private int holders;

  private FactoryConnection(SupportSQLiteOpenHelper helper, @Nullable File file) {
    this.helper = helper;
    this.file = file;
    this.database = translating(helper::getWritableDatabase);
  }

  static SqlConnection open(
      SupportSQLiteOpenHelper.Factory factory,
      Context context,
      @Nullable String name,
      @Nullable File file,
      int version,
      boolean wal) {
    SupportSQLiteOpenHelper helper =
        factory.create(
            SupportSQLiteOpenHelper.Configuration.builder(context)
                .name(name)
                .callback(new Unversioned(version))
                .build());
    helper.setWriteAheadLoggingEnabled(wal);
    return new FactoryConnection(helper, file);
  }

  private <R extends @Nullable Object> R translating(Callable<R> work) {
    try {
      return Unchecked.call(work);
    } catch (SQLiteException e) {
      throw file != null
              && AndroidErrors.isNotADatabase(e)
              && FileContent.of(file) != FileContent.OTHER
          ? SqlErrors.wrongKey(file, e)
          : AndroidErrors.translate(e, file);
    }
  }

  @Override
  public void begin(boolean write) {
    translating(
        () -> {
          database.beginTransactionNonExclusive();
          return true;
        });
  }

  @Override
  public void commit() {
    // Commit in SQL. If the pool's own commit failed, the pool would end the transaction before
    // Coffer could look for the cause.
    execute("COMMIT", new Object[0]);
    release();
  }

  @Override
  public void rollback() {
    translating(
        () -> {
          database.endTransaction();
          return true;
        });
  }

  /**
   * Ends the pool's transaction after SQLite's has been committed in SQL. The pool will run a
   * ROLLBACK, so this first begins an empty transaction for it.
   */
  private void release() {
    try {
      execute("BEGIN", new Object[0]);
    } finally {
      rollback();
    }
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    return (int) run(sql, args, false);
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    return run(sql, args, true);
  }

  private long run(String sql, @Nullable Object[] args, boolean wantRowid) {
    return translating(
        () -> {
          // The pool would turn BEGIN, COMMIT and ROLLBACK into calls of its own methods. A leading
          // semicolon hides them from it.
          try (SupportSQLiteStatement statement =
              database.compileStatement(CONTROL.matcher(sql).lookingAt() ? ";" + sql : sql)) {
            new SimpleSQLiteQuery(sql, args).bindTo(statement);
            return wantRowid ? statement.executeInsert() : statement.executeUpdateDelete();
          }
        });
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    boolean holds =
        holders > 0 || !(database.inTransaction() || PLAIN_SELECT.matcher(sql).matches());
    if (holds && holders == 0) {
      // Take the hold. SQLite's transaction ends at once, because many pragmas do nothing inside
      // one.
      begin(true);
      execute("COMMIT", new Object[0]);
    }
    holders += holds ? 1 : 0;
    Runnable done =
        () -> {
          if (holds && --holders == 0) {
            release();
          }
        };
    try {
      return new CursorRows(translating(() -> database.query(sql, args)), done);
    } catch (RuntimeException e) {
      done.run();
      throw e;
    }
  }

  @Override
  public String[] columnNames(String sql) {
    return translating(
        () -> {
          try (Cursor cursor = database.query(sql)) {
            return cursor.getColumnNames();
          }
        });
  }

  @Override
  public void close() {
    helper.close();
  }

  private final class CursorRows implements SqlCursor {
    private final Cursor cursor;
    private final Runnable afterClose;

    CursorRows(Cursor cursor, Runnable afterClose) {
      this.cursor = cursor;
      this.afterClose = afterClose;
    }

    @Override
    public boolean next() {
      return translating(cursor::moveToNext);
    }

    @Override
    public int columnCount() {
      return cursor.getColumnCount();
    }

    @Override
    public String columnName(int index) {
      return cursor.getColumnName(index);
    }

    @Override
    public @Nullable Object get(int index) {
      return CursorValues.stored(cursor, index);
    }

    @Override
    public void close() {
      try {
        cursor.close();
      } finally {
        afterClose.run();
      }
    }
  }

  /**
   * Keeps the helper from touching the file's version, which must change only together with its
   * schema.
   */
  private static final class Unversioned extends SupportSQLiteOpenHelper.Callback {
    Unversioned(int version) {
      super(version);
    }

    /**
     * Lets a nested transaction fail on purpose. That rolls back the transaction around this call,
     * in which the helper sets the version.
     */
    @Override
    public void onCreate(SupportSQLiteDatabase db) {
      db.beginTransaction();
      db.endTransaction();
    }

    @Override
    public void onUpgrade(SupportSQLiteDatabase db, int from, int to) {
      onCreate(db);
    }

    @Override
    public void onDowngrade(SupportSQLiteDatabase db, int from, int to) {
      onCreate(db);
    }

    /** Leaves the file, which the inherited method would delete. The exception still follows. */
    @Override
    public void onCorruption(SupportSQLiteDatabase db) {}
  }
}
