package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * The current row of a raw query. Columns go by index from 0, or by name in any letter case.
 *
 * <p>A value is read exactly or refused with a {@link MappingException}, and so is a name that no
 * column, or more than one, has. A row belongs to the thread of its query.
 */
public interface Row {
  /** Returns the number of columns. */
  int columnCount();

  /** Returns a column's name. */
  String columnName(int index);

  /** Returns the value as stored: null, a Long, a Double, a String or a byte array. */
  @Nullable Object get(int index);

  /** Like {@link #get(int)}, by name. */
  @Nullable Object get(String name);

  /** Returns whether the value is NULL. */
  boolean isNull(int index);

  /** Like {@link #isNull(int)}, by name. */
  boolean isNull(String name);

  /** Returns a whole number. NULL is refused. */
  long getLong(int index);

  /** Like {@link #getLong(int)}, by name. */
  long getLong(String name);

  /** Returns a number. NULL is refused. */
  double getDouble(int index);

  /** Like {@link #getDouble(int)}, by name. */
  double getDouble(String name);

  /**
   * Returns a column as a boolean, which is stored as 0 or 1. It refuses NULL, and any value that
   * does not fit.
   */
  boolean getBoolean(int index);

  /** Like {@link #getBoolean(int)}, by name. */
  boolean getBoolean(String name);

  /** Returns a column as an int. It refuses NULL, and any value that does not fit. */
  int getInt(int index);

  /** Like {@link #getInt(int)}, by name. */
  int getInt(String name);

  /** Returns text, or null for NULL. */
  @Nullable String getString(int index);

  /** Like {@link #getString(int)}, by name. */
  @Nullable String getString(String name);

  /** Returns bytes, or null for NULL. */
  byte @Nullable [] getBlob(int index);

  /** Like {@link #getBlob(int)}, by name. */
  byte @Nullable [] getBlob(String name);
}
