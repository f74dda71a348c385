package dev.coffer.room.internal;

import android.content.Context;
import android.database.Cursor;
import android.database.sqlite.SQLiteException;
import android.util.LruCache;
import androidx.sqlite.db.SimpleSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.android.internal.CursorValues;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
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
  /** The functions whose result depends on the connection. */
  private static final List<String> STATE_FUNCTIONS =
      Arrays.asList("changes", "total_changes", "last_insert_rowid");

  private static final List<String> TEMPORARY = Arrays.asList("temp", "temporary");

  /** Enough for a few statements of the size of a batch. */
  private static final int MOST_TOKENS_KEPT = 10_000;

  private final SupportSQLiteOpenHelper helper;
  private final SupportSQLiteDatabase database;
  private final @Nullable File file;

  /** The number of open cursors that share the hold on the writing connection. */
  private int holders;

  /** Spares a statement that runs for each row of a batch from being split each time. */
  private final LruCache<String, List<Token>> recentTokens =
      new LruCache<String, List<Token>>(MOST_TOKENS_KEPT) {
        @Override
        protected int sizeOf(String sql, List<Token> tokens) {
          return tokens.size() + 1;
        }
      };

  /** The names of the temporary tables and views, or null if a statement may have added one. */
  private @Nullable List<String> temporaryNames = new ArrayList<>();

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
    List<Token> tokens = tokensOf(sql);
    Token verb = Tokenizer.at(tokens, 0);
    // Asking for the names takes a hold, and Coffer's own are known by their prefix.
    if (verb.isAny("CREATE", "ALTER") && mayNameTemporary(tokens) && !hasCoffersName(tokens)) {
      temporaryNames = null;
    }
    // The pool would turn these into calls of its own methods. A leading semicolon hides them.
    String text = verb.isAny("BEGIN", "COMMIT", "ROLLBACK") ? ";" + sql : sql;
    return translating(
        () -> {
          try (SupportSQLiteStatement statement = database.compileStatement(text)) {
            new SimpleSQLiteQuery(sql, args).bindTo(statement);
            return wantRowid ? statement.executeInsert() : statement.executeUpdateDelete();
          }
        });
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    return open(sql, args, needsHold(sql, true));
  }

  @Override
  public String[] columnNames(String sql) {
    try (SqlCursor rows = open(sql, new Object[0], needsHold(sql, false))) {
      String[] names = new String[rows.columnCount()];
      for (int i = 0; i < names.length; i++) {
        names[i] = rows.columnName(i);
      }
      return names;
    }
  }

  private List<Token> tokensOf(String sql) {
    List<Token> tokens = recentTokens.get(sql);
    if (tokens == null) {
      tokens = Tokenizer.tokens(sql);
      recentTokens.put(sql, tokens);
    }
    return tokens;
  }

  /**
   * Returns whether a statement needs the writing connection, and no transaction provides it. It
   * does if it names what only that one has, or if it {@code runs} and is no plain SELECT.
   */
  private boolean needsHold(String sql, boolean runs) {
    if (holders > 0) {
      return true;
    }
    if (database.inTransaction()) {
      return false;
    }
    List<Token> tokens = tokensOf(sql);
    if (hasCoffersName(tokens) || (runs && !Tokenizer.at(tokens, 0).is("SELECT"))) {
      return true;
    }
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.isName() && isWritersOwn(Names.fold(token.name()), Tokenizer.at(tokens, i + 1))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayNameTemporary(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.isName()
          && (Names.contains(TEMPORARY, token.name())
              || temporaryNames == null
              || Names.contains(temporaryNames, token.name()))) {
        return true;
      }
    }
    return false;
  }

  /** Coffer's temporary tables, and the files that it attaches, have such names. */
  private static boolean hasCoffersName(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.isName() && Names.fold(token.name()).startsWith(Names.RESERVED_PREFIX)) {
        return true;
      }
    }
    return false;
  }

  private boolean isWritersOwn(String name, Token next) {
    return (next.is("(") && STATE_FUNCTIONS.contains(name))
        || (next.is(".") && name.equals("temp"))
        || name.startsWith("pragma_")
        || name.startsWith("sqlite_temp_")
        || Names.contains(temporaryNames(), name);
  }

  private List<String> temporaryNames() {
    if (temporaryNames == null) {
      List<String> names = new ArrayList<>();
      String sql = "SELECT name FROM sqlite_temp_master WHERE type IN ('table', 'view')";
      try (SqlCursor rows = open(sql, new Object[0], true)) {
        while (rows.next()) {
          names.add(String.valueOf(rows.get(0)));
        }
      }
      temporaryNames = names;
    }
    return temporaryNames;
  }

  private SqlCursor open(String sql, @Nullable Object[] args, boolean holds) {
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
