package dev.coffer.androidxsqlite;

import androidx.sqlite.SQLiteConnection;
import androidx.sqlite.SQLiteStatement;
import dev.coffer.internal.driver.StatementCache;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** A connection of {@code androidx.sqlite} with its prepared statements. */
final class AndroidxConnection implements SqlConnection {
  private static final Object[] NO_ARGS = {};

  private final SQLiteConnection connection;
  private final @Nullable File file;
  private final StatementCache<SQLiteStatement> statements = new StatementCache<>();

  /**
   * A query for the number of rows changed and the last rowid, for which the library has no call.
   */
  private @Nullable SQLiteStatement outcome;

  /**
   * Whether text can be read as UTF-8 bytes. Null until that is first asked, since the file's
   * encoding decides.
   */
  private @Nullable Boolean textAsBytes;

  /**
   * Wraps a connection. Set {@code givesStoredBytes} if its driver is known to return the stored
   * bytes of a text that is read as a blob.
   */
  AndroidxConnection(SQLiteConnection connection, @Nullable File file, boolean givesStoredBytes) {
    this.connection = connection;
    this.file = file;
    this.textAsBytes = givesStoredBytes ? null : false;
  }

  /**
   * Returns whether text can be read as UTF-8 bytes. That spares SQLite a conversion to UTF-16, in
   * which it would also replace U+FFFE.
   */
  boolean readsTextAsBytes() {
    if (textAsBytes == null) {
      try (SQLiteStatement encoding = connection.prepare("PRAGMA encoding")) {
        textAsBytes = encoding.step() && encoding.getText(0).equals("UTF-8");
      } catch (RuntimeException e) {
        throw AndroidxErrors.translate(e, file);
      }
    }
    return textAsBytes;
  }

  @Override
  public void begin(boolean write) {
    run(write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
  }

  @Override
  public void commit() {
    run("COMMIT", NO_ARGS);
  }

  @Override
  public void rollback() {
    run("ROLLBACK", NO_ARGS);
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    run(sql, args);
    return (int) outcome(false);
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    run(sql, args);
    return outcome(true);
  }

  private void run(String sql, @Nullable Object[] args) {
    SQLiteStatement statement = take(sql, args);
    try {
      // Some ALTER statements give rows, and do their work only when those are read.
      boolean more = statement.step();
      while (more) {
        more = statement.step();
      }
    } catch (RuntimeException e) {
      throw discard(statement, e);
    }
    release(sql, args, statement);
  }

  private long outcome(boolean wantRowid) {
    try {
      if (outcome == null) {
        outcome =
            connection.prepare(
                "SELECT changes(), CASE changes() WHEN 0 THEN -1 ELSE last_insert_rowid() END");
      }
      outcome.step();
      long value = outcome.getLong(wantRowid ? 1 : 0);
      outcome.reset();
      return value;
    } catch (RuntimeException e) {
      throw AndroidxErrors.translate(e, file);
    }
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    return new AndroidxCursor(this, sql, args, take(sql, args));
  }

  @Override
  public String[] columnNames(String sql) {
    try (SQLiteStatement statement = connection.prepare(sql)) {
      return statement.getColumnNames().toArray(new String[0]);
    } catch (RuntimeException e) {
      throw AndroidxErrors.translate(e, file);
    }
  }

  private SQLiteStatement take(String sql, @Nullable Object[] args) {
    SQLiteStatement statement = statements.take(sql);
    try {
      if (statement == null) {
        statement = connection.prepare(sql);
      }
      for (int i = 0; i < args.length; i++) {
        bind(statement, i + 1, args[i]);
      }
      return statement;
    } catch (RuntimeException e) {
      throw discard(statement, e);
    }
  }

  private static void bind(SQLiteStatement statement, int index, @Nullable Object value) {
    if (value instanceof Long) {
      statement.bindLong(index, (Long) value);
    } else if (value instanceof String) {
      statement.bindText(index, Utf16Text.protectMark((String) value));
    } else if (value instanceof Double) {
      statement.bindDouble(index, (Double) value);
    } else if (value == null) {
      statement.bindNull(index);
    } else {
      statement.bindBlob(index, (byte[]) value);
    }
  }

  void release(String sql, @Nullable Object[] args, SQLiteStatement statement) {
    try {
      statement.reset();
      if (StatementCache.mustUnbind(args)) {
        statement.clearBindings();
      }
    } catch (RuntimeException e) {
      throw discard(statement, e);
    }
    SQLiteStatement surplus = statements.giveBack(sql, statement);
    if (surplus != null) {
      surplus.close();
    }
  }

  /** Closes a statement that failed. Resetting it would throw the same again. */
  RuntimeException discard(@Nullable SQLiteStatement statement, RuntimeException failure) {
    if (statement != null) {
      statement.close();
    }
    return AndroidxErrors.translate(failure, file);
  }

  @Override
  public void close() {
    for (SQLiteStatement idle : statements.takeAll()) {
      idle.close();
    }
    if (outcome != null) {
      outcome.close();
    }
    connection.close();
  }
}
