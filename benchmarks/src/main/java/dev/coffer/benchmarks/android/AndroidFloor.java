package dev.coffer.benchmarks.android;

import android.database.CursorWindow;
import android.database.sqlite.SQLiteCursor;
import android.database.sqlite.SQLiteRawStatement;
import android.database.sqlite.SQLiteStatement;
import android.os.Build;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.BareFile;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The best bare technique known: 100 rows to a statement, and raw statements or one large window.
 */
final class AndroidFloor extends AndroidByHand {
  private static final int ROWS = 100;
  private static final boolean RAW = Build.VERSION.SDK_INT >= 35;

  AndroidFloor(File file) {
    super(file);
  }

  private void inGroups(String sql, List<Item> items) {
    transaction(
        () -> {
          try (SQLiteStatement statement = database.compileStatement(sql)) {
            for (int i = 0; i < items.size(); i++) {
              bind(statement, i % ROWS * 8, items.get(i));
              if (i % ROWS == ROWS - 1) {
                statement.execute();
              }
            }
          }
        });
  }

  @Override
  public boolean returnsKeys() {
    return false;
  }

  @Override
  public void insertAll(List<Item> items) {
    inGroups(BareFile.INSERT + String.join(", ", Collections.nCopies(ROWS, BareFile.ROW)), items);
  }

  @Override
  public void updateAll(List<Item> items) {
    if (RAW) {
      inGroups(BareFile.updateFrom(ROWS), items);
    } else {
      super.updateAll(items);
    }
  }

  @Override
  public List<Item> readAll() {
    if (RAW) {
      return raw(BareFile.SELECT + " WHERE id > ?", 0);
    }
    SQLiteCursor cursor = (SQLiteCursor) database.rawQuery(BareFile.SELECT, null);
    cursor.setWindow(new CursorWindow("all", 256 << 20));
    return list(cursor, AndroidByHand::item);
  }

  @Override
  public Item find(long id) {
    return RAW ? raw(BareFile.SELECT + " WHERE id = ?", id).get(0) : super.find(id);
  }

  private List<Item> raw(String sql, long argument) {
    List<Item> items = new ArrayList<>();
    database.beginTransactionReadOnly();
    try (SQLiteRawStatement row = database.createRawStatement(sql)) {
      row.bindLong(1, argument);
      while (row.step()) {
        Item item = new Item();
        item.name = row.getColumnText(0);
        item.city = row.getColumnText(1);
        item.payload = row.getColumnBlob(2);
        item.stamp = row.getColumnLong(3);
        item.size = row.getColumnInt(4);
        item.score = row.getColumnDouble(5);
        item.active = row.getColumnInt(6) != 0;
        item.id = row.getColumnLong(7);
        items.add(item);
      }
    } finally {
      database.endTransaction();
    }
    return items;
  }
}
