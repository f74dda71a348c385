package dev.coffer;

/**
 * Work on whole tables while the store is open. Each method is atomic. Thread-safe. Not for
 * programs to implement.
 */
public interface Tables {
  /**
   * Adds a table that {@code @Database} does not list, creates or migrates it, and returns its DAO.
   * It takes no {@code tablePrefix}.
   */
  <T, K> Dao<T, K> register(Mapping<T, K> mapping);

  /** Returns whether the file has this class's table or view. */
  boolean exists(Class<?> type);

  /** Creates the table with its indexes, unless it exists. */
  void create(Class<?> type);

  /**
   * Deletes the rows, as a DELETE would, and then the table. It is made anew by {@link #create}, or
   * when it is next opened or registered.
   */
  void drop(Class<?> type);

  /** Deletes the rows, and starts an {@code autoIncrement} key at 1 again. */
  void clear(Class<?> type);

  /** Copies the rows to the table {@code coffer_copy_<name>}, in place of an earlier copy. */
  void backUp(Class<?> type);

  /**
   * Puts back the rows that {@link #backUp} copied. Nothing cascades and no trigger fires. It
   * cannot run inside a transaction, nor across a migration of the table.
   *
   * @throws ConstraintException if a row of any table would lose its parent
   */
  void restore(Class<?> type);
}
