package dev.coffer.benchmarks.model;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;

/** Coffer's database. */
@Database(tables = {Item.class, Parent.class, Child.class})
public interface Bench extends Store {
  Dao<Item, Long> items();

  Dao<Parent, Long> parents();
}
