package dev.coffer.benchmarks.work;

import static java.util.Objects.requireNonNull;

import dev.coffer.Dao;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.benchmarks.model.Bench;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.ItemTable;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.model.ParentTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Coffer, through its public API with its default settings. */
public final class CofferContender implements Contender.Plain {
  private final Store store;
  private final Dao<Item, Long> items;

  public CofferContender(Store store) {
    this.store = store;
    this.items = store.dao(Item.class);
  }

  @Override
  public void insertAll(List<Item> all) {
    items.insertAll(all);
  }

  @Override
  public void insert(Item item) {
    items.insert(item);
  }

  @Override
  public void updateAll(List<Item> all) {
    items.updateAll(all);
  }

  @Override
  public void saveAll(List<Item> all) {
    items.saveAll(all);
  }

  @Override
  public List<Item> readAll() {
    return items.all().list();
  }

  /** A query that no index serves. */
  List<Item> query() {
    return items
        .where(ItemTable.ACTIVE.eq(true).or(ItemTable.CITY.contains("1")))
        .orderBy(ItemTable.SIZE.desc())
        .list();
  }

  @Override
  public Item find(long id) {
    return items.get(id);
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Parent> parents = store.dao(Parent.class).all().with(ParentTable.CHILDREN).list();
    return () ->
        Family.group(
            parents,
            parents.stream()
                .filter(parent -> requireNonNull(parent.children).isLoaded())
                .flatMap(parent -> requireNonNull(parent.children).get().stream())
                .toList());
  }

  @Override
  public void close() {
    store.close();
  }

  private Selection<Item> screenBefore(long key) {
    return items
        .where(ItemTable.ACTIVE.eq(true).and(ItemTable.ID.lt(key)))
        .orderBy(ItemTable.ID.desc())
        .limit(20);
  }

  @Override
  public List<Item> screen(long before) {
    return screenBefore(before).list();
  }

  @Override
  public List<Item> declaredScreen(long before) {
    return ((Bench) store).items().screen(before);
  }

  @Override
  public void observeScreen(long before, Consumer<List<Item>> observer) {
    screenBefore(before).observe().inBackground().subscribe(observer::accept);
  }
}
