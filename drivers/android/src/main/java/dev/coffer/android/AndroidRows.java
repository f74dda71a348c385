package dev.coffer.android;

import android.content.ContentValues;
import android.database.Cursor;
import android.database.MatrixCursor;
import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.Results;
import dev.coffer.Row;
import dev.coffer.Sql;
import dev.coffer.android.internal.CursorValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between entities and the types of plain Android code, by column name. */
public final class AndroidRows {
  private AndroidRows() {}

  /**
   * Returns an entity's columns as they would be stored. A key that the database has yet to pick is
   * null.
   */
  public static <T> ContentValues toContentValues(Mapping<T, ?> mapping, T entity) {
    ContentValues values = new ContentValues();
    for (Map.Entry<String, @Nullable Object> column :
        DetachedRows.valuesOf(mapping, entity).entrySet()) {
      Object value = column.getValue();
      if (value instanceof Long) {
        values.put(column.getKey(), (Long) value);
      } else if (value instanceof Double) {
        values.put(column.getKey(), (Double) value);
      } else if (value instanceof byte[]) {
        values.put(column.getKey(), (byte[]) value);
      } else {
        values.put(column.getKey(), (String) value);
      }
    }
    return values;
  }

  /**
   * Returns the entity of the row that a cursor stands on. It belongs to no store, so its relations
   * are null.
   */
  public static <T> T toEntity(Mapping<T, ?> mapping, Cursor cursor) {
    @Nullable Object[] row = new Object[cursor.getColumnCount()];
    for (int i = 0; i < row.length; i++) {
      row[i] = CursorValues.stored(cursor, i);
    }
    return DetachedRows.read(mapping, cursor.getColumnNames(), row);
  }

  /** Returns the entities of all a cursor's rows, and leaves it open. */
  public static <T> List<T> toList(Mapping<T, ?> mapping, Cursor cursor) {
    List<T> entities = new ArrayList<>();
    for (boolean more = cursor.moveToFirst(); more; more = cursor.moveToNext()) {
      entities.add(toEntity(mapping, cursor));
    }
    return entities;
  }

  /**
   * Returns a selection's rows as a cursor, as a ContentProvider needs. It holds them in memory.
   */
  public static <T> Cursor toCursor(Mapping<T, ?> mapping, Results<T> selection) {
    List<String> names = new ArrayList<>();
    for (Property<T, ?> property : mapping.properties()) {
      names.add(property.name());
    }
    MatrixCursor cursor = new MatrixCursor(names.toArray(new String[0]));
    selection.forEach(entity -> cursor.addRow(DetachedRows.valuesOf(mapping, entity).values()));
    return cursor;
  }

  /** Returns the rows of a SELECT as a cursor. It holds them in memory. */
  public static Cursor toCursor(Sql sql, String select, @Nullable Object... args) {
    String statement = dev.coffer.internal.sql.Statement.of(select).sql;
    List<String> names = new ArrayList<>();
    List<@Nullable Object[]> rows = sql.query(statement, row -> values(row, names, 0), args);
    if (rows.isEmpty()) {
      // Column names can only be read from a row, so use a left join that always gives one.
      sql.query(
          "SELECT * FROM (SELECT 1) LEFT JOIN (" + statement + ") ON 0",
          row -> values(row, names, 1),
          args);
    }
    MatrixCursor cursor = new MatrixCursor(names.toArray(new String[0]), rows.size());
    for (Object[] row : rows) {
      cursor.addRow(row);
    }
    return cursor;
  }

  /**
   * Returns a row's values from column {@code first} on, and fills {@code names} if it is empty.
   */
  private static @Nullable Object[] values(Row row, List<String> names, int first) {
    @Nullable Object[] values = new Object[row.columnCount() - first];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.get(first + i);
      if (names.size() == i) {
        names.add(row.columnName(first + i));
      }
    }
    return values;
  }
}
