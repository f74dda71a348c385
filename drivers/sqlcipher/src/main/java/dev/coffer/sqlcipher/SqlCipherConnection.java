package dev.coffer.sqlcipher;

import android.database.sqlite.SQLiteException;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.android.internal.LargeResults;
import dev.coffer.android.internal.Window;
import dev.coffer.android.internal.WindowConnection;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.driver.Utf16Text;
import dev.coffer.internal.sql.Statement;
import dev.coffer.spi.SqlCursor;
import java.io.File;
import java.nio.charset.Charset;
import net.zetetic.database.CursorWindow;
import net.zetetic.database.sqlcipher.SQLiteConnection;
import net.zetetic.database.sqlcipher.SQLiteDatabase;
import net.zetetic.database.sqlcipher.SQLiteStatementInfo;
import org.jspecify.annotations.Nullable;

/** One connection of SQLCipher for Android, which caches its prepared statements itself. */
final class SqlCipherConnection implements WindowConnection {
  /**
   * The most rows to read through one window. The library's window grows to hold any result, but
   * finds a row by walking through those before it. So a longer result is read in parts.
   */
  private static final int MOST_ROWS = 4096;

  private static final Object[] NO_ARGS = {};

  private final SQLiteConnection connection;
  private final SQLiteDatabase database;
  private final @Nullable File file;
  private final LargeResults largeResults = new LargeResults(this);
  private @Nullable CursorWindow spareWindow;

  SqlCipherConnection(SQLiteDatabase database, SQLiteConnection connection, @Nullable File file) {
    this.database = database;
    this.connection = connection;
    this.file = file;
  }

  @Override
  public void begin(boolean write) {
    if (write) {
      largeResults.prepare();
    }
    execute(write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
  }

  @Override
  public void commit() {
    execute("COMMIT", NO_ARGS);
  }

  @Override
  public void rollback() {
    execute("ROLLBACK", NO_ARGS);
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    largeResults.noteStatement(sql);
    try {
      return connection.executeForChangedRowCount(sql, bindable(args), null);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    try {
      return connection.executeForLastInsertedRowId(sql, bindable(args), null);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }

  /**
   * Returns the arguments with any leading byte-order mark in a text protected from SQLite, which
   * would strip it. The caller's array is not changed.
   */
  private static @Nullable Object[] bindable(@Nullable Object[] args) {
    @Nullable Object[] values = args;
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      if (arg instanceof String && Utf16Text.startsWithMark((String) arg)) {
        values = values == args ? args.clone() : values;
        values[i] = Utf16Text.protectMark((String) arg);
      }
    }
    return values;
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    if (!Keywords.startsWith(sql, "SELECT") && Statement.of(sql).kind != Statement.Kind.QUERY) {
      return window(sql, args);
    }
    String select = largeResults.uncached(sql);
    Window first =
        fill(
            hasSmallLimit(select)
                ? select
                : "SELECT * FROM (" + select + "\n) LIMIT " + (MOST_ROWS + 1),
            select,
            args);
    if (first.rows() <= MOST_ROWS) {
      return first;
    }
    first.close();
    return largeResults.open(select, args, columnNames(sql));
  }

  /**
   * Returns whether a query ends in a LIMIT below 1,000. It then needs no second limit around it,
   * which would slow each row.
   */
  private static boolean hasSmallLimit(String select) {
    int digits = select.length();
    while (digits > select.length() - 3 && Character.isDigit(select.charAt(digits - 1))) {
      digits--;
    }
    return digits < select.length() && select.regionMatches(true, digits - 7, " LIMIT ", 0, 7);
  }

  @Override
  public Window window(String sql, @Nullable Object[] args) {
    return fill(sql, sql, args);
  }

  private Window fill(String sql, String namedAs, @Nullable Object[] args) {
    CursorWindow window = spareWindow == null ? new CursorWindow("coffer") : spareWindow;
    spareWindow = null;
    try {
      int total = connection.executeForCursorWindow(sql, bindable(args), window, 0, 0, true, null);
      if (total != window.getNumRows()) {
        throw new SQLiteException(
            "The result does not fit in memory. Ask for fewer or smaller values");
      }
      return new SqlCipherWindow(this, window, total, namedAs);
    } catch (SQLiteException e) {
      window.close();
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public String[] columnNames(String sql) {
    return namesOf(largeResults.uncached(sql));
  }

  String[] namesOf(String sql) {
    SQLiteStatementInfo info = new SQLiteStatementInfo();
    try {
      connection.prepare(sql, info);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
    return info.columnNames;
  }

  String text(String sql) {
    try {
      return connection.executeForString(sql, null, null);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public Charset encoding() {
    return Charset.forName(text("PRAGMA encoding"));
  }

  @Override
  public boolean isPool() {
    return false;
  }

  /** Keeps a window for the next query, which is cheaper than making one. */
  void keepWindow(CursorWindow window) {
    dropWindow();
    spareWindow = window;
  }

  @Override
  public void dropWindow() {
    if (spareWindow != null) {
      spareWindow.close();
      spareWindow = null;
    }
  }

  @Override
  public void close() {
    dropWindow();
    database.close();
  }
}
