package dev.coffer.benchmarks.android;

import android.database.Cursor;
import android.database.sqlite.SQLiteDatabase;
import android.database.sqlite.SQLiteStatement;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reused compiled statements in one transaction, and a cursor read by index. */
class AndroidByHand implements Contender.Plain {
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
  public void insert(Item item) {
    bind(insert, 0, item);
    item.id = insert.executeInsert();
  }

  private boolean update(Item item) {
    bind(update, 0, item);
    return update.executeUpdateDelete() > 0;
  }

  @Override
  public void insertAll(List<Item> items) {
    transaction(() -> items.forEach(this::insert));
  }

  @Override
  public void updateAll(List<Item> items) {
    transaction(() -> items.forEach(this::update));
  }

  @Override
  public void saveAll(List<Item> items) {
    transaction(
        () ->
            items.forEach(
                item -> {
                  if (!update(item)) {
                    insert(item);
                  }
                }));
  }

  static Item item(Cursor row) {
    Item item = new Item();
    item.name = row.getString(0);
    item.city = row.getString(1);
    item.payload = row.getBlob(2);
    item.stamp = row.getLong(3);
    item.size = row.getInt(4);
    item.score = row.getDouble(5);
    item.active = row.getInt(6) != 0;
    item.id = row.getLong(7);
    return item;
  }

  static <R> List<R> list(Cursor cursor, Function<Cursor, R> reader) {
    try (cursor) {
      List<R> rows = new ArrayList<>();
      while (cursor.moveToNext()) {
        rows.add(reader.apply(cursor));
      }
      return rows;
    }
  }

  @Override
  public List<Item> readAll() {
    return list(database.rawQuery(BareFile.SELECT, null), AndroidByHand::item);
  }

  @Override
  public Item find(long id) {
    return list(
            database.rawQuery(BareFile.SELECT + " WHERE id = ?", new String[] {Long.toString(id)}),
            AndroidByHand::item)
        .get(0);
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Parent> parents =
        list(
            database.rawQuery("SELECT id, name FROM parent", null),
            row -> {
              Parent parent = new Parent();
              parent.id = row.getLong(0);
              parent.name = row.getString(1);
              return parent;
            });
    List<Family> families =
        Family.group(
            parents,
            list(
                database.rawQuery("SELECT id, owner, name FROM child", null),
                row -> {
                  Child child = new Child();
                  child.id = row.getLong(0);
                  child.owner = row.getLong(1);
                  child.name = row.getString(2);
                  return child;
                }));
    return () -> families;
  }

  @Override
  public void close() {
    insert.close();
    update.close();
    database.close();
  }
}
