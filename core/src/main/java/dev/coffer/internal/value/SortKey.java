package dev.coffer.internal.value;

/**
 * What SQLite must compare in place of a stored value that does not sort as it is. A column type
 * brings its own, so a program has only the code for its types.
 */
public interface SortKey {
  /**
   * Returns SQL around {@link Spellings#VALUE} that gives a column's key. {@code spelling} is the
   * SQL that gives the column as Coffer would have stored it.
   */
  String sql(String spelling);

  /** Returns the key of a value that Coffer has encoded. */
  default Object of(Object stored) {
    return stored;
  }
}
