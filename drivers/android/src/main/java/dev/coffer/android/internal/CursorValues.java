package dev.coffer.android.internal;

import android.database.Cursor;
import org.jspecify.annotations.Nullable;

/** Reads an Android cursor without converting anything. */
public final class CursorValues {
  private CursorValues() {}

  /** Returns a column of the current row: null, a Long, a Double, a String or a byte array. */
  public static @Nullable Object stored(Cursor cursor, int index) {
    switch (cursor.getType(index)) {
      case Cursor.FIELD_TYPE_INTEGER:
        return cursor.getLong(index);
      case Cursor.FIELD_TYPE_FLOAT:
        return cursor.getDouble(index);
      case Cursor.FIELD_TYPE_STRING:
        return cursor.getString(index);
      case Cursor.FIELD_TYPE_BLOB:
        return cursor.getBlob(index);
      default:
        return null;
    }
  }
}
