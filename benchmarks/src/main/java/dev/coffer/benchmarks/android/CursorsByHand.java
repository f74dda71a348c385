package dev.coffer.benchmarks.android;

import android.database.Cursor;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.Contender;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reused compiled statements in one transaction, and a cursor read by index. A subclass has the
 * classes of its SQLite.
 */
abstract class CursorsByHand implements Contender.Plain {
  abstract void transaction(Runnable work);

  /** Returns the new key. */
  abstract long insertRow(Item item);

  abstract boolean update(Item item);

  abstract Cursor query(String sql, String... args);

  @Override
  public void insert(Item item) {
    item.id = insertRow(item);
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
    return list(query(BareFile.SELECT), AndroidByHand::item);
  }

  @Override
  public Item find(long id) {
    return list(query(BareFile.SELECT + " WHERE id = ?", Long.toString(id)), AndroidByHand::item)
        .get(0);
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Parent> parents =
        list(
            query("SELECT id, name FROM parent"),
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
                query("SELECT id, owner, name FROM child"),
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
  public List<Item> screen(long before) {
    return list(query(BareFile.SCREEN, Long.toString(before)), AndroidByHand::item);
  }
}
