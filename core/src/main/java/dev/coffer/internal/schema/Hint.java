package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Names;

/** One thing that a migration must know and that no schema shows. Absent parts are empty. */
public final class Hint {
  /** What a hint says. */
  public enum Kind {
    /** The value is a former name of the table. */
    TABLE_WAS,
    /** The value is a former name of the column. */
    COLUMN_WAS,
    /** The value is the constant that old rows get if the column is new. */
    INITIAL,
    /** The value is an expression over the old row, for a new column and for NULLs that must go. */
    FILL,
    DROP_COLUMN,
    DROP_TABLE,
    /** No field maps the table's key, so any rowid will do. */
    HIDDEN_KEY
  }

  public final Kind kind;
  public final String table;
  public final String column;
  public final String value;

  public Hint(Kind kind, String table, String column, String value) {
    this.kind = kind;
    this.table = table;
    this.column = column;
    this.value = value;
  }

  @Override
  public String toString() {
    return kind.name() + " " + Names.qualify(table, column) + " " + value;
  }
}
