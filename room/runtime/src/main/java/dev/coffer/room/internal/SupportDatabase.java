package dev.coffer.room.internal;

import android.content.ContentValues;
import android.database.Cursor;
import android.database.sqlite.SQLiteTransactionListener;
import android.os.CancellationSignal;
import android.util.Pair;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteQuery;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Statement;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The database as migrations, callbacks and raw SQL see it. It shares the DAOs' connections and
 * transactions, and any thread may use it.
 */
public final class SupportDatabase implements SupportSQLiteDatabase {
  /** The SQL for each {@code SQLiteDatabase.CONFLICT_*} constant, indexed by its value. */
  private static final String[] CONFLICT = {
    "", "OR ROLLBACK ", "OR ABORT ", "OR FAIL ", "OR IGNORE ", "OR REPLACE "
  };

  private final RoomConnections connections;

  public SupportDatabase(RoomConnections connections) {
    this.connections = connections;
  }

  @Override
  public SupportSQLiteStatement compileStatement(String sql) {
    SupportStatement statement = new SupportStatement(connections, sql);
    statement.prepare();
    return statement;
  }

  @Override
  public void beginTransaction() {
    connections.transactions.begin(null);
  }

  @Override
  public void beginTransactionNonExclusive() {
    beginTransaction();
  }

  @Override
  public void beginTransactionWithListener(SQLiteTransactionListener listener) {
    connections.transactions.begin(listener);
  }

  @Override
  public void beginTransactionWithListenerNonExclusive(SQLiteTransactionListener listener) {
    beginTransactionWithListener(listener);
  }

  @Override
  public void endTransaction() {
    connections.transactions.end();
  }

  @Override
  public void setTransactionSuccessful() {
    connections.transactions.markSuccessful();
  }

  @Override
  public boolean inTransaction() {
    return connections.engine.inTransaction();
  }

  @Override
  public boolean isDbLockedByCurrentThread() {
    return connections.engine.isWriting();
  }

  /** Never yields, which Android's contract allows. */
  @Override
  public boolean yieldIfContendedSafely() {
    return false;
  }

  @Override
  public boolean yieldIfContendedSafely(long sleepMillis) {
    return false;
  }

  @Override
  public Cursor query(String sql) {
    return query(sql, new Object[0]);
  }

  @Override
  public Cursor query(String sql, @Nullable Object[] args) {
    return cursor(sql, BoundValues.of(args), null);
  }

  @Override
  public Cursor query(SupportSQLiteQuery query) {
    return query(query, null);
  }

  @Override
  public Cursor query(SupportSQLiteQuery query, @Nullable CancellationSignal signal) {
    return cursor(query.getSql(), BoundValues.of(query), signal);
  }

  private Cursor cursor(String sql, @Nullable Object[] args, @Nullable CancellationSignal signal) {
    Statement statement = SupportStatement.first(sql);
    return new QueryCursor(
        connections, statement, session -> session.query(statement.sql, args), signal);
  }

  @Override
  public void execSQL(String sql) {
    execSQL(sql, new Object[0]);
  }

  @Override
  public void execSQL(String sql, @Nullable Object[] args) {
    execute(sql, args);
  }

  private int execute(String sql, @Nullable Object @Nullable [] args) {
    return new SupportStatement(connections, sql).execute(BoundValues.of(args));
  }

  // insert, update and delete do not quote table and column names, since the app may have done so.
  @Override
  public long insert(String table, int conflict, ContentValues values) {
    return new SupportStatement(
            connections,
            "INSERT "
                + CONFLICT[conflict]
                + "INTO "
                + table
                + " ("
                + Names.join(", ", values.keySet())
                + ") VALUES ("
                + SqlText.marks(values.size())
                + ")")
        .insert(BoundValues.of(valuesOf(values).toArray()));
  }

  @Override
  public int update(
      String table,
      int conflict,
      ContentValues values,
      @Nullable String where,
      @Nullable Object @Nullable [] whereArgs) {
    if (values.size() == 0) {
      throw new IllegalArgumentException("An update needs at least one value.");
    }
    List<@Nullable Object> args = valuesOf(values);
    Collections.addAll(args, BoundValues.of(whereArgs));
    return execute(
        "UPDATE "
            + CONFLICT[conflict]
            + table
            + " SET "
            + Names.join(" = ?, ", values.keySet())
            + " = ?"
            + clause(where),
        args.toArray());
  }

  @Override
  public int delete(String table, @Nullable String where, @Nullable Object @Nullable [] whereArgs) {
    return execute("DELETE FROM " + table + clause(where), whereArgs);
  }

  private static List<@Nullable Object> valuesOf(ContentValues values) {
    List<@Nullable Object> list = new ArrayList<>();
    for (String column : values.keySet()) {
      list.add(values.get(column));
    }
    return list;
  }

  private static String clause(@Nullable String where) {
    return where == null || where.isEmpty() ? "" : " WHERE " + where;
  }

  private String pragma(String pragma) {
    return connections.onAnyThread(
        () -> connections.engine.onWriter(session -> session.pragma(pragma)));
  }

  @Override
  public int getVersion() {
    return Integer.parseInt(pragma("user_version"));
  }

  @Override
  public void setVersion(int version) {
    pragma("user_version = " + version);
  }

  @Override
  public boolean needUpgrade(int version) {
    return version > getVersion();
  }

  @Override
  public long getMaximumSize() {
    return Long.parseLong(pragma("max_page_count")) * getPageSize();
  }

  @Override
  public long setMaximumSize(long bytes) {
    long size = getPageSize();
    return Long.parseLong(
            pragma("max_page_count = " + (bytes / size + (bytes % size == 0 ? 0 : 1))))
        * size;
  }

  @Override
  public long getPageSize() {
    return Long.parseLong(pragma("page_size"));
  }

  @Override
  public void setPageSize(long bytes) {
    pragma("page_size = " + bytes);
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public boolean isOpen() {
    return connections.engine.isConnected();
  }

  @Override
  public String getPath() {
    File file = connections.engine.driver.file();
    return file == null ? ":memory:" : file.getPath();
  }

  @Override
  public void setLocale(Locale locale) {
    if (!locale.equals(Locale.getDefault())) {
      throw new UnsupportedOperationException(
          "COLLATE LOCALIZED follows the default locale. Call Locale.setDefault before the database is opened.");
    }
  }

  /** Has nothing to do, since each connection has the largest cache that Android allows. */
  @Override
  public void setMaxSqlCacheSize(int size) {}

  @Override
  public void setForeignKeyConstraintsEnabled(boolean enabled) {
    if (inTransaction()) {
      throw new IllegalStateException(
          "Foreign keys cannot be turned on or off inside a transaction. Do it before or after.");
    }
    pragma("foreign_keys = " + (enabled ? "ON" : "OFF"));
  }

  @Override
  public boolean enableWriteAheadLogging() {
    return setWriteAheadLogging(true);
  }

  @Override
  public void disableWriteAheadLogging() {
    setWriteAheadLogging(false);
  }

  /** Returns whether the database has a write-ahead log afterwards. */
  boolean setWriteAheadLogging(boolean enabled) {
    if (connections.engine.driver.file() == null) {
      return false;
    }
    return connections.onAnyThread(() -> connections.engine.setWal(enabled));
  }

  @Override
  public boolean isWriteAheadLoggingEnabled() {
    return Names.same(pragma("journal_mode"), "wal");
  }

  @Override
  public List<Pair<String, String>> getAttachedDbs() {
    List<Pair<String, String>> attached = new ArrayList<>();
    try (Cursor cursor = query("PRAGMA database_list")) {
      while (cursor.moveToNext()) {
        if (!cursor.getString(1).equals("temp")) {
          attached.add(Pair.create(cursor.getString(1), cursor.getString(2)));
        }
      }
    }
    return attached;
  }

  @Override
  public boolean isDatabaseIntegrityOk() {
    return pragma("integrity_check(1)").equals("ok");
  }

  @Override
  public void close() {
    connections.close();
  }
}
