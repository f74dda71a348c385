package dev.coffer.benchmarks.model;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import java.util.List;

/** Coffer's database. */
@Database(tables = {Item.class, Parent.class, Child.class})
public interface Bench extends Store {
  /** Has a screen's query as a declared one. */
  interface Items extends Dao<Item, Long> {
    /** Returns the last 20 active items before a key. */
    @Query("SELECT * FROM item WHERE active AND id < :before ORDER BY id DESC LIMIT 20")
    List<Item> screen(long before);
  }

  Items items();

  Dao<Parent, Long> parents();
}
