package dev.coffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * A field for the rows that refer to this one, directly or through a link table. In an entity that
 * was read, it loads on first use and keeps what it loaded. Thread-safe. Not for programs to
 * implement.
 *
 * <pre>{@code
 * @Table
 * record Shelf(long id, Many<Book> books) {}
 *
 * @Table
 * record Book(long id, @References(Shelf.class) long shelfId) {}
 * }</pre>
 */
public interface Many<T> {
  /**
   * Returns the rows, in the order of their keys. Unless they {@linkplain #isLoaded are loaded},
   * this blocks.
   */
  List<T> get();

  /** Returns whether {@link #get} has its answer at hand. */
  boolean isLoaded();

  /**
   * Holds {@code entities}. Inserting or saving the owner then stores and links them too. It
   * unlinks no others.
   */
  static <T> Many<T> of(Collection<? extends T> entities) {
    return new Given.Several<>(Collections.unmodifiableList(new ArrayList<T>(entities)));
  }

  /** Like {@link #of(Collection)}. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  static <T> Many<T> of(T... entities) {
    return of(Arrays.asList(entities));
  }
}
