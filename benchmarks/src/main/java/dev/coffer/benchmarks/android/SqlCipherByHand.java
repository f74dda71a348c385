package dev.coffer.benchmarks.android;

import android.database.Cursor;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.BareFile;
import java.io.File;
import net.zetetic.database.sqlcipher.SQLiteDatabase;
import net.zetetic.database.sqlcipher.SQLiteStatement;

/** Hand-written code on SQLCipher for Android. */
final class SqlCipherByHand extends CursorsByHand {
  private final SQLiteDatabase database;
  private final SQLiteStatement insert;
  private final SQLiteStatement update;

  SqlCipherByHand(File file) {
    database =
        SQLiteDatabase.openDatabase(
            file.getPath(),
            BareFile.key(),
            null,
            SQLiteDatabase.CREATE_IF_NECESSARY | SQLiteDatabase.ENABLE_WRITE_AHEAD_LOGGING,
            null);
    BareFile.SCHEMA.forEach(database::execSQL);
    insert = database.compileStatement(BareFile.INSERT + BareFile.ROW);
    update = database.compileStatement(BareFile.UPDATE);
  }

  private static void bind(SQLiteStatement statement, Item item) {
    statement.bindAllArgs(
        item.name,
        item.city,
        item.payload,
        item.stamp,
        (long) item.size,
        item.score,
        item.active ? 1L : 0L,
        item.id == 0 ? null : item.id);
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
    bind(insert, item);
    return insert.executeInsert();
  }

  @Override
  boolean update(Item item) {
    bind(update, item);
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
