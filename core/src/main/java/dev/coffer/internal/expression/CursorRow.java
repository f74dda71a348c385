package dev.coffer.internal.expression;

import dev.coffer.MappingException;
import dev.coffer.Row;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The current row of a raw query. */
public final class CursorRow implements Row {
  private final Rows rows;
  private final Map<String, Integer> indexes = new HashMap<>();

  public CursorRow(Rows rows) {
    this.rows = rows;
  }

  @Override
  public int columnCount() {
    return rows.columnCount();
  }

  @Override
  public String columnName(int index) {
    return rows.columnName(checked(index));
  }

  private int checked(int index) {
    if (index < 0 || index >= rows.columnCount()) {
      throw new MappingException(
          String.format(
              "There is no column %s: the row has %s, counted from 0.", index, rows.columnCount()));
    }
    return index;
  }

  private int indexOf(String name) {
    Integer known = indexes.get(name);
    if (known != null) {
      return known;
    }
    int found = find(rows.columnNames(), name);
    if (found < 0) {
      throw new MappingException(
          String.format(
              "There is no column %s. The row has %s.", name, Arrays.toString(rows.columnNames())));
    }
    indexes.put(name, found);
    return found;
  }

  /** Returns the position of the one column of this name, or -1. */
  public static int find(String[] names, String name) {
    int found = -1;
    for (int i = 0; i < names.length; i++) {
      if (Names.same(names[i], name)) {
        if (found >= 0) {
          throw new MappingException("Two columns are named " + name + ". Rename one with AS.");
        }
        found = i;
      }
    }
    return found;
  }

  private <V> @Nullable V optional(int index, ColumnType<V> type) {
    return decode(rows, checked(index), type);
  }

  public static <V> @Nullable V decode(Rows rows, int index, ColumnType<V> type) {
    Object stored = rows.get(index);
    try {
      return stored == null ? null : type.decode(stored);
    } catch (MappingException e) {
      throw new MappingException(
          "Cannot read the column " + rows.columnName(index) + ": " + e.getMessage() + ".",
          e.getCause());
    }
  }

  private <V> V required(int index, ColumnType<V> type) {
    V value = optional(index, type);
    if (value == null) {
      throw new MappingException(
          "Cannot read the column "
              + columnName(index)
              + " as a number: it is NULL. Ask isNull first.");
    }
    return value;
  }

  @Override
  public @Nullable Object get(int index) {
    return rows.get(checked(index));
  }

  @Override
  public @Nullable Object get(String name) {
    return get(indexOf(name));
  }

  @Override
  public boolean isNull(int index) {
    return get(index) == null;
  }

  @Override
  public boolean isNull(String name) {
    return isNull(indexOf(name));
  }

  @Override
  public long getLong(int index) {
    return required(index, Types.LONG);
  }

  @Override
  public long getLong(String name) {
    return getLong(indexOf(name));
  }

  @Override
  public double getDouble(int index) {
    return required(index, Types.DOUBLE);
  }

  @Override
  public double getDouble(String name) {
    return getDouble(indexOf(name));
  }

  @Override
  public boolean getBoolean(int index) {
    return required(index, Types.BOOLEAN);
  }

  @Override
  public boolean getBoolean(String name) {
    return getBoolean(indexOf(name));
  }

  @Override
  public int getInt(int index) {
    return required(index, Types.INT);
  }

  @Override
  public int getInt(String name) {
    return getInt(indexOf(name));
  }

  @Override
  public @Nullable String getString(int index) {
    return optional(index, Types.STRING);
  }

  @Override
  public @Nullable String getString(String name) {
    return getString(indexOf(name));
  }

  @Override
  public byte @Nullable [] getBlob(int index) {
    return optional(index, Types.BLOB);
  }

  @Override
  public byte @Nullable [] getBlob(String name) {
    return getBlob(indexOf(name));
  }
}
