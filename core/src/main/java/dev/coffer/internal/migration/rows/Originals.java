package dev.coffer.internal.migration.rows;

/**
 * Saves the newer build's rows before a downgrade changes them. A condition names its table in
 * full.
 */
public interface Originals {
  /** Saves the rows in which a column is about to get another value. */
  void beforeUpdate(String table, String column, String condition);

  /** Saves every row of a table, whose rows are now in the table {@code rows}. */
  void beforeRebuild(String table, String rows);

  /** Saves rows that are about to go. Returns the name of the table that has them then. */
  String beforeRemoval(String table, String condition);
}
