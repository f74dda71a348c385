package dev.coffer.benchmarks.work;

import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import java.io.Closeable;
import java.io.File;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One way to use a database, open on one file with WAL and {@code synchronous = NORMAL}. {@code I}
 * is its class for an {@link Item}.
 */
public interface Contender<I> extends Closeable {
  /** Opens a contender, which creates its tables if they are missing. */
  interface Opener {
    Contender<?> open(File file) throws Exception;
  }

  /** For a contender that stores {@link Item} itself. */
  interface Plain extends Contender<Item> {
    @Override
    default Item own(Item item) {
      return item;
    }

    @Override
    default Item common(Item item) {
      return item;
    }
  }

  I own(Item item);

  Item common(I item);

  /** Inserts in one transaction, and sets the keys if {@link #returnsKeys}. */
  void insertAll(List<I> items) throws Exception;

  default boolean returnsKeys() {
    return true;
  }

  /** Inserts in a transaction of its own, and sets the key. */
  void insert(I item) throws Exception;

  void updateAll(List<I> items) throws Exception;

  /** Updates the items whose rows exist, and inserts the others. */
  void saveAll(List<I> items) throws Exception;

  List<I> readAll() throws Exception;

  I find(long id) throws Exception;

  /**
   * Loads every parent with its children. What the result does to show them as families is not
   * timed.
   */
  Supplier<List<Family>> families() throws Exception;

  /** Returns the last 20 active items before a key, the latest first. */
  List<I> screen(long before) throws Exception;

  /** Like {@link #screen}, for a library that has a second way to ask. */
  default List<I> declaredScreen(long before) throws Exception {
    return screen(before);
  }

  /** Hands on a screen's items from a background thread: now, and after each commit. */
  default void observeScreen(long before, Consumer<List<I>> observer) {
    throw new UnsupportedOperationException();
  }
}
