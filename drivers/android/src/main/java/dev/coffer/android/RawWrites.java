package dev.coffer.android;

import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteException;
import android.database.sqlite.SQLiteRawStatement;
import dev.coffer.internal.value.AboveApi21;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs and caches the INSERT, UPDATE and DELETE statements of one transaction as {@code
 * SQLiteRawStatement}s, which bind values straight to SQLite. It needs API 35.
 */
@AboveApi21
final class RawWrites {
  private static final int MOST_STATEMENTS = 16;

  private final SQLiteDatabase database;
  private final Map<String, SQLiteRawStatement> statements = new HashMap<>();

  RawWrites(SQLiteDatabase database) {
    this.database = database;
  }

  /**
   * Returns the rows changed, or with {@code wantRowid} the new row's rowid, which is -1 if there
   * is none.
   */
  long run(String sql, @Nullable Object[] args, boolean wantRowid) {
    SQLiteRawStatement statement = statement(sql);
    RawCursor.bind(statement, args);
    try {
      statement.step();
      statement.reset();
    } catch (SQLiteException failure) {
      statements.remove(sql);
      try {
        statement.close();
      } catch (SQLiteException again) {
        failure.addSuppressed(again);
      }
      throw failure;
    }
    long changed = database.getLastChangedRowCount();
    if (!wantRowid || changed == 0) {
      return wantRowid ? -1 : changed;
    }
    // Not getLastInsertRowId, which cuts the number to 32 bits.
    SQLiteRawStatement last = statement("SELECT last_insert_rowid()");
    last.step();
    long rowid = last.getColumnLong(0);
    last.reset();
    return rowid;
  }

  private SQLiteRawStatement statement(String sql) {
    SQLiteRawStatement statement = statements.get(sql);
    if (statement == null) {
      if (statements.size() == MOST_STATEMENTS) {
        for (SQLiteRawStatement each : statements.values()) {
          each.close();
        }
        statements.clear();
      }
      statement = database.createRawStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }
}
