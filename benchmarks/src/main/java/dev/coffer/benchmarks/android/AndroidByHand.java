package dev.coffer.benchmarks.android;

import android.database.Cursor;
import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteStatement;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.BareFile;
import java.io.File;

/** Hand-written code on Android's own SQLite. */
class AndroidByHand extends CursorsByHand {
  final SQLiteDatabase database;
  private final SQLiteStatement insert;
  private final SQLiteStatement update;

  AndroidByHand(File file) {
    database = open(file);
    BareFile.SCHEMA.forEach(database::execSQL);
    insert = database.compileStatement(BareFile.INSERT + BareFile.ROW);
    update = database.compileStatement(BareFile.UPDATE);
  }

  static SQLiteDatabase open(File file) {
    SQLiteDatabase database =
        SQLiteDatabase.openDatabase(
            file.getPath(),
            null,
            SQLiteDatabase.CREATE_IF_NECESSARY | SQLiteDatabase.ENABLE_WRITE_AHEAD_LOGGING);
    database.execSQL("PRAGMA synchronous = NORMAL");
    return database;
  }

  static void bind(SQLiteStatement statement, int at, Item item) {
    statement.bindString(at + 1, item.name);
    statement.bindString(at + 2, item.city);
    statement.bindBlob(at + 3, item.payload);
    statement.bindLong(at + 4, item.stamp);
    statement.bindLong(at + 5, item.size);
    statement.bindDouble(at + 6, item.score);
    statement.bindLong(at + 7, item.active ? 1 : 0);
    if (item.id == 0) {
      statement.bindNull(at + 8);
    } else {
      statement.bindLong(at + 8, item.id);
    }
  }

  @Override
  void transaction(Runnable work) {
    database.beginTransactionNonExclusive();
    try {
      work.run();
      database.setTransactionSuccessful();
    } finally {
      database.endTransaction();
    }
  }

  @Override
  long insertRow(Item item) {
    bind(insert, 0, item);
    return insert.executeInsert();
  }

  @Override
  boolean update(Item item) {
    bind(update, 0, item);
    return update.executeUpdateDelete() > 0;
  }

  @Override
  Cursor query(String sql, String... args) {
    return database.rawQuery(sql, args);
  }

  @Override
  public void close() {
    insert.close();
    update.close();
    database.close();
  }
}
