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
    HIDDEN_KEY,
    /** The app gives each row its key, so no other may take its place. */
    ASSIGNED_KEY,
    /** The value describes the field's type, as a {@code JavaType} does. */
    JAVA_TYPE,
    /** The value is the name of the field or class, where the SQL name does not follow from it. */
    JAVA_NAME,
    /** The value was put before the name of the table or column, and before its former names. */
    PREFIX,
    /**
     * The value is the path of the innermost embedded object around the column that may be null.
     */
    EMBEDDED_IN,
    /** Like {@link #INITIAL}, for only those rows that have the embedded object. */
    EMBEDDED_INITIAL,
    /** The column is not NULL in any row that has the embedded object. */
    EMBEDDED_REQUIRED,
    /** The field starts with a value that the processor cannot work out. The value says why. */
    UNKNOWN_INITIAL,
    /** The value is a version, a space, and the name that builds below that version use. */
    NAME_UNTIL,
    /**
     * The value tells the table or column from all others, whatever it is called in each release.
     * Without this hint, its name does. With no table, the value is the version whose export the
     * ids were worked out from.
     */
    ID,
    /** Only in a file's record: the value is a later version than the file's that declared this. */
    DECLARED_BY_LATER,

    /** Only during a migration: the column may hold values that its field cannot read. */
    UNCHECKED,
    /**
     * Only during a migration: the column is NOT NULL, and no release so far has had a value for
     * its NULLs, though a later one may. The value is "new" if no build has written the column.
     */
    UNFILLED;

    /** Returns whether every reader of a schema file must know this kind. */
    public boolean isOriginal() {
      return compareTo(HIDDEN_KEY) <= 0;
    }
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
