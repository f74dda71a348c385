package dev.coffer.benchmarks.android;

import static java.util.Objects.requireNonNull;

import androidx.sqlite.SQLite;
import androidx.sqlite.SQLiteConnection;
import androidx.sqlite.SQLiteStatement;
import androidx.sqlite.driver.bundled.BundledSQLiteDriver;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reused statements in one transaction, and columns by index. */
final class BundledByHand implements Contender.Plain {
  private final SQLiteConnection connection;
  private final SQLiteStatement insert;
  private final SQLiteStatement update;
  private final SQLiteStatement upsert;
  private final SQLiteStatement lastKey;
  private final SQLiteStatement find;
  private final SQLiteStatement screen;

  BundledByHand(File file) {
    connection = new BundledSQLiteDriver().open(file.getPath());
    SQLite.execSQL(connection, "PRAGMA journal_mode = WAL");
    SQLite.execSQL(connection, "PRAGMA synchronous = NORMAL");
    BareFile.SCHEMA.forEach(sql -> SQLite.execSQL(connection, sql));
    insert = connection.prepare(BareFile.INSERT + BareFile.ROW);
    update = connection.prepare(BareFile.UPDATE);
    upsert = connection.prepare(BareFile.upsert(BareFile.ROW));
    lastKey = connection.prepare("SELECT last_insert_rowid()");
    find = connection.prepare(BareFile.SELECT + " WHERE id = ?");
    screen = connection.prepare(BareFile.SCREEN);
  }

  private static void write(SQLiteStatement statement, Item item) {
    statement.bindText(1, requireNonNull(item.name));
    statement.bindText(2, requireNonNull(item.city));
    statement.bindBlob(3, requireNonNull(item.payload));
    statement.bindLong(4, item.stamp);
    statement.bindLong(5, item.size);
    statement.bindDouble(6, item.score);
    statement.bindBoolean(7, item.active);
    if (item.id == 0) {
      statement.bindNull(8);
    } else {
      statement.bindLong(8, item.id);
    }
    statement.step();
    statement.reset();
  }

  private void inTransaction(List<Item> items, Consumer<Item> write) {
    SQLite.execSQL(connection, "BEGIN IMMEDIATE");
    items.forEach(write);
    SQLite.execSQL(connection, "COMMIT");
  }

  @Override
  public void insert(Item item) {
    write(insert, item);
    lastKey.step();
    item.id = lastKey.getLong(0);
    lastKey.reset();
  }

  @Override
  public void insertAll(List<Item> items) {
    inTransaction(items, this::insert);
  }

  @Override
  public void updateAll(List<Item> items) {
    inTransaction(items, item -> write(update, item));
  }

  @Override
  public void saveAll(List<Item> items) {
    inTransaction(items, item -> write(upsert, item));
  }

  private static Item item(SQLiteStatement row) {
    Item item = new Item();
    item.name = row.getText(0);
    item.city = row.getText(1);
    item.payload = row.getBlob(2);
    item.stamp = row.getLong(3);
    item.size = row.getInt(4);
    item.score = row.getDouble(5);
    item.active = row.getBoolean(6);
    item.id = row.getLong(7);
    return item;
  }

  private <R> List<R> list(String sql, Function<SQLiteStatement, R> reader) {
    try (SQLiteStatement rows = connection.prepare(sql)) {
      List<R> all = new ArrayList<>();
      while (rows.step()) {
        all.add(reader.apply(rows));
      }
      return all;
    }
  }

  @Override
  public List<Item> readAll() {
    return list(BareFile.SELECT, BundledByHand::item);
  }

  @Override
  public Item find(long id) {
    find.bindLong(1, id);
    Item item = find.step() ? item(find) : new Item();
    find.reset();
    return item;
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Parent> parents =
        list(
            "SELECT id, name FROM parent",
            row -> {
              Parent parent = new Parent();
              parent.id = row.getLong(0);
              parent.name = row.getText(1);
              return parent;
            });
    List<Child> children =
        list(
            "SELECT id, owner, name FROM child",
            row -> {
              Child child = new Child();
              child.id = row.getLong(0);
              child.owner = row.getLong(1);
              child.name = row.getText(2);
              return child;
            });
    List<Family> families = Family.group(parents, children);
    return () -> families;
  }

  @Override
  public void close() {
    List.of(insert, update, upsert, lastKey, find, screen).forEach(SQLiteStatement::close);
    connection.close();
  }

  @Override
  public List<Item> screen(long before) {
    List<Item> items = new ArrayList<>();
    screen.bindLong(1, before);
    while (screen.step()) {
      items.add(item(screen));
    }
    screen.reset();
    return items;
  }
}
