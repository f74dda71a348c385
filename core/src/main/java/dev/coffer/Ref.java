package dev.coffer;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A field for the row that a foreign key points at. In an entity that was read, it loads on first
 * use and keeps what it loaded. Thread-safe. Not for programs to implement.
 *
 * <pre>{@code
 * @Table
 * record Quote(long id, @References(Author.class) long authorId, Ref<Author> author) {
 *   String authorsName() { return author.get().name(); }
 * }
 * }</pre>
 */
public interface Ref<T> {
  /**
   * Returns the row, or null if the foreign key is NULL. Unless it {@linkplain #isLoaded is
   * loaded}, this blocks.
   */
  @Nullable T get();

  /** Returns whether {@link #get} has its answer at hand. */
  boolean isLoaded();

  /**
   * Points at {@code entity}. Inserting or saving the owner then inserts that too if it is new, and
   * sets the foreign key.
   */
  static <T> Ref<T> to(T entity) {
    return new Given.One<>(requireNonNull(entity, "entity"));
  }
}
