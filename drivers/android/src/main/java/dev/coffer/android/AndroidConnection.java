package dev.coffer.android;

import static dev.coffer.internal.driver.Keywords.startsWith;
import static java.util.Objects.requireNonNull;

import android.database.Cursor;
import android.database.CursorWindow;
import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import android.database.sqlite.SQLiteProgram;
import android.database.sqlite.SQLiteStatement;
import android.os.Build;
import dev.coffer.CofferException;
import dev.coffer.Transform;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.android.internal.LargeResults;
import dev.coffer.android.internal.WindowConnection;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.SqlCursor;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements on a SQLiteDatabase that has exactly one connection. From API 35 it steps through
 * results with {@code SQLiteRawStatement}. Before that it reads them through a CursorWindow, and
 * leaves those that do not fit to {@link LargeResults}.
 */
class AndroidConnection implements WindowConnection {
  static final Object[] NO_ARGS = {};

  final SQLiteDatabase database;
  private final @Nullable File file;
  private final boolean rawStatements;
  private final Map<String, SQLiteStatement> statements = new LinkedHashMap<>(16, 0.75f, true);

  /** Whether the open transaction was begun through Android's API, and not in SQL. */
  private boolean platformTransaction;

  /** The number of open raw cursors that share a read-only transaction begun for them. */
  private int rawCursors;

  private final LargeResults largeResults = new LargeResults(this);
  private @Nullable RawWrites rawWrites;
  private @Nullable CursorWindow spareWindow;
  private @Nullable Charset encoding;

  AndroidConnection(SQLiteDatabase database, @Nullable File file, boolean rawStatements) {
    this.rawStatements = rawStatements;
    this.database = database;
    this.file = file;
  }

  CofferException translate(SQLiteException failure) {
    // Reading a column of a raw statement throws the connection's last error, even if another
    // statement caused it. Running a statement that succeeds clears that error.
    if (rawStatements && database.isOpen() && database.inTransaction()) {
      try (SQLiteStatement harmless = database.compileStatement("SELECT 1")) {
        harmless.simpleQueryForLong();
      } catch (SQLiteException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
    }
    return AndroidErrors.translate(failure, file);
  }

  @Override
  public void begin(boolean write) {
    if (!rawStatements) {
      if (write) {
        largeResults.prepare();
      }
      execute(write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
      return;
    }
    // Raw statements need a transaction that was begun through Android. Reads use this kind too:
    // beginTransactionReadOnly would refuse temporary tables, and on a read-only connection this
    // kind takes no write lock.
    try {
      database.beginTransactionNonExclusive();
      platformTransaction = true;
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public void commit() {
    // Commit in SQL. If Android's own commit failed, Android would end the transaction before
    // Coffer could look for the cause. Afterwards Android gets an empty transaction to end.
    execute("COMMIT", NO_ARGS);
    if (platformTransaction) {
      execute("BEGIN", NO_ARGS);
      rollback();
    }
  }

  @Override
  public void rollback() {
    if (!platformTransaction) {
      execute("ROLLBACK", NO_ARGS);
      return;
    }
    // Android closes raw statements with their transaction.
    rawWrites = null;
    try {
      database.endTransaction();
    } catch (SQLiteException e) {
      throw translate(e);
    } finally {
      platformTransaction = database.isOpen() && database.inTransaction();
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

  long run(String sql, @Nullable Object[] args, boolean wantRowid) {
    try {
      if (platformTransaction
          && args.length > 0
          && (startsWith(sql, "INSERT")
              || startsWith(sql, "UPDATE")
              || startsWith(sql, "DELETE"))) {
        return rawWrites().run(sql, args, wantRowid);
      }
      SQLiteStatement statement = statement(sql);
      // Do not cache DDL. Android would remember that a CREATE ... IF NOT EXISTS once had nothing
      // to write.
      boolean reusable = !startsWith(sql, "CREATE") && !startsWith(sql, "DROP");
      try {
        bind(statement, args);
        return wantRowid ? statement.executeInsert() : statement.executeUpdateDelete();
      } finally {
        statement.clearBindings();
        if (!reusable) {
          requireNonNull(statements.remove(sql)).close();
        }
      }
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  private RawWrites rawWrites() {
    if (rawWrites == null) {
      rawWrites = new RawWrites(database);
    }
    return rawWrites;
  }

  private SQLiteStatement statement(String sql) {
    largeResults.noteStatement(sql);
    SQLiteStatement statement = statements.get(sql);
    if (statement == null) {
      // Android turns these statements into calls of its own methods, and older levels take
      // ROLLBACK TO for a full rollback. It recognizes them by their first letters, so a leading
      // semicolon, which SQLite skips, hides them.
      boolean control =
          startsWith(sql, "BEGIN") || startsWith(sql, "COMMIT") || startsWith(sql, "ROLLBACK");
      statement = database.compileStatement(control ? ";" + sql : sql);
      statements.put(sql, statement);
      if (statements.size() > SQLiteDatabase.MAX_SQL_CACHE_SIZE) {
        Iterator<SQLiteStatement> all = statements.values().iterator();
        all.next().close();
        all.remove();
      }
    }
    return statement;
  }

  static void bind(SQLiteProgram program, @Nullable Object[] args) {
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      if (arg instanceof Long) {
        program.bindLong(i + 1, (Long) arg);
      } else if (arg instanceof String) {
        program.bindString(i + 1, Utf16Text.protectMark((String) arg));
      } else if (arg instanceof Double) {
        program.bindDouble(i + 1, (Double) arg);
      } else if (arg == null) {
        program.bindNull(i + 1);
      } else {
        program.bindBlob(i + 1, (byte[]) arg);
      }
    }
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    Statement.Kind kind = startsWith(sql, "SELECT") ? Statement.Kind.QUERY : Statement.of(sql).kind;

    String fresh = kind == Statement.Kind.QUERY ? largeResults.uncached(sql) : sql;
    try {
      boolean raw =
          rawStatements
              && (kind == Statement.Kind.QUERY
                  || (kind == Statement.Kind.CHANGE && platformTransaction));
      return raw ? rawQuery(fresh, args) : windowQuery(fresh, args, kind == Statement.Kind.QUERY);
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public String[] columnNames(String sql) {
    // A cursor runs its statement only when it is moved.
    try (Cursor cursor = database.rawQuery(largeResults.uncached(sql), null)) {
      return cursor.getColumnNames();
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public WindowCursor window(String sql, @Nullable Object[] args) {
    try {
      return WindowCursor.open(this, sql, args);
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public boolean isPool() {
    return false;
  }

  @Override
  public void addTextFunction(String name, Transform<String, @Nullable String> function) {
    if (Build.VERSION.SDK_INT < 30) {
      WindowConnection.super.addTextFunction(name, function);
    } else {
      addToPlatform(name, function);
    }
  }

  @AboveApi21
  @SuppressWarnings("NullAway") // Android takes null for NULL.
  private void addToPlatform(String name, Transform<String, @Nullable String> function) {
    try {
      database.setCustomScalarFunction(name, text -> text == null ? null : function.apply(text));
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  private SqlCursor windowQuery(String sql, @Nullable Object[] args, boolean isSelect) {
    WindowCursor first = window(sql, args);
    if (first.isComplete()) {
      return first;
    }

    first.close();
    if (!isSelect) {
      throw new CofferException(
          "The result is too large for this Android level's CursorWindow, and only a SELECT can be read in parts. Ask for fewer or smaller values, in: "
              + sql);
    }
    return largeResults.open(sql, args, first.names);
  }

  @AboveApi21
  private SqlCursor rawQuery(String sql, @Nullable Object[] args) {
    Charset charset = encoding();
    if (platformTransaction) {
      return RawCursor.open(this, sql, args, charset, () -> {});
    }
    if (rawCursors == 0) {
      database.beginTransactionReadOnly();
    }
    rawCursors++;
    return RawCursor.open(
        this,
        sql,
        args,
        charset,
        () -> {
          if (--rawCursors == 0) {
            database.setTransactionSuccessful();
            database.endTransaction();
          }
        });
  }

  @Override
  public Charset encoding() {
    if (encoding == null) {
      try (SQLiteStatement pragma = database.compileStatement("PRAGMA encoding")) {
        encoding = Charset.forName(pragma.simpleQueryForString());
      }
    }
    return encoding;
  }

  @Override
  public void close() {
    closeStatements();
    database.close();
  }

  /**
   * Takes the window that an earlier query left for reuse, or returns null. Making a new window
   * costs more than a query by key.
   */
  @Nullable CursorWindow takeWindow() {
    CursorWindow window = spareWindow;
    spareWindow = null;
    return window;
  }

  void keepWindow(CursorWindow window) {
    if (spareWindow == null) {
      window.acquireReference();
      spareWindow = window;
    }
  }

  @Override
  public void dropWindow() {
    if (spareWindow != null) {
      requireNonNull(takeWindow()).close();
    }
  }

  void closeStatements() {
    dropWindow();
    for (SQLiteStatement statement : statements.values()) {
      statement.close();
    }
    statements.clear();
  }
}
