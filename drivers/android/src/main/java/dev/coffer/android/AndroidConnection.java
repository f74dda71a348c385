package dev.coffer.android;

import static java.util.Objects.requireNonNull;

import android.database.Cursor;
import android.database.CursorWindow;
import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import android.database.sqlite.SQLiteProgram;
import android.database.sqlite.SQLiteStatement;
import dev.coffer.CofferException;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A SQLiteDatabase that has exactly one connection. */
class AndroidConnection implements SqlConnection {
  static final Object[] NO_ARGS = {};

  final SQLiteDatabase database;
  private final @Nullable File file;
  private final boolean rawStatements;
  private final Map<String, SQLiteStatement> statements = new LinkedHashMap<>(16, 0.75f, true);

  /** Whether Android knows of the open transaction. */
  private boolean platformTransaction;

  /** The cursors that share a transaction begun for them. */
  private int rawCursors;

  private int schemaChanges;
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
    // A raw statement that reads a column throws the connection's last error, whichever statement
    // had it. One that succeeds clears that.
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
    // Raw statements need a transaction that Android knows of. Its read-only kind would refuse
    // temporary tables, and on a read-only connection this kind takes no write lock.
    try {
      database.beginTransactionNonExclusive();
      platformTransaction = true;
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  @Override
  public void commit() {
    // Not through Android, which ends a transaction that fails to commit before anyone can see why.
    // It gets an empty one to end.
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
    platformTransaction = false;
    // Android closes raw statements with their transaction.
    rawWrites = null;
    try {
      database.endTransaction();
    } catch (SQLiteException e) {
      throw translate(e);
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
      // Android would remember that a CREATE ... IF NOT EXISTS once had nothing to write.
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
    if (startsWith(sql, "ALTER")
        || (startsWith(sql, "DROP") && !sql.contains(LargeResults.PREFIX))) {
      schemaChanges++;
    }
    SQLiteStatement statement = statements.get(sql);
    if (statement == null) {
      // Android would run these itself, and older levels take ROLLBACK TO for a full rollback.
      // It goes by the first letters, and SQLite skips the semicolon.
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

  private static boolean startsWith(String sql, String keyword) {
    return (sql.charAt(0) & ~0x20) == keyword.charAt(0)
        && sql.regionMatches(true, 0, keyword, 0, keyword.length());
  }

  static void bind(SQLiteProgram program, @Nullable Object[] args) {
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      if (arg instanceof Long) {
        program.bindLong(i + 1, (Long) arg);
      } else if (arg instanceof String) {
        program.bindString(i + 1, protectMark((String) arg));
      } else if (arg instanceof Double) {
        program.bindDouble(i + 1, (Double) arg);
      } else if (arg == null) {
        program.bindNull(i + 1);
      } else {
        program.bindBlob(i + 1, (byte[]) arg);
      }
    }
  }

  /**
   * Android binds UTF-16, of which SQLite takes a leading byte-order mark for an instruction. So it
   * gets one to take.
   */
  static String protectMark(String text) {
    return !text.isEmpty() && (text.charAt(0) == 0xFEFF || text.charAt(0) == 0xFFFE)
        ? (char) 0xFEFF + text
        : text;
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    Statement.Kind kind = startsWith(sql, "SELECT") ? Statement.Kind.QUERY : Statement.of(sql).kind;

    String fresh = kind == Statement.Kind.QUERY ? uncached(sql) : sql;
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

  /** Android caches a statement's column names, which "SELECT *" outlives. */
  private String uncached(String select) {
    return schemaChanges == 0 ? select : select + " /* " + schemaChanges + " */";
  }

  @Override
  public String[] columnNames(String sql) {
    // A cursor runs its statement only when it is moved.
    try (Cursor cursor = database.rawQuery(uncached(sql), null)) {
      return cursor.getColumnNames();
    } catch (SQLiteException e) {
      throw translate(e);
    }
  }

  WindowCursor window(String sql, @Nullable Object[] args) {
    return WindowCursor.open(this, sql, args);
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

  /** Returns the encoding in which the file holds text. */
  Charset encoding() {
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
   * Returns a window that a small result has left, if there is one. Making one costs more than a
   * query by key.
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

  void dropWindow() {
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
