package dev.coffer.room.suite.onroom;

import android.database.Cursor;
import androidx.room.RoomDatabase;
import androidx.sqlite.db.SupportSQLiteDatabase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Looks into a database with plain SQL, past any DAO. */
public final class Raw {
  private Raw() {}

  public static SupportSQLiteDatabase of(RoomDatabase database) {
    return database.getOpenHelper().getWritableDatabase();
  }

  /** Returns each row as its values with bars between them. */
  public static List<String> rows(RoomDatabase database, String sql) {
    return rows(of(database).query(sql));
  }

  public static List<String> rows(Cursor cursor) {
    List<String> rows = new ArrayList<>();
    try (cursor) {
      while (cursor.moveToNext()) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < cursor.getColumnCount(); i++) {
          values.add(
              switch (cursor.getType(i)) {
                case Cursor.FIELD_TYPE_NULL -> "NULL";
                case Cursor.FIELD_TYPE_BLOB -> Arrays.toString(cursor.getBlob(i));
                case Cursor.FIELD_TYPE_FLOAT -> String.valueOf(cursor.getDouble(i));
                default -> cursor.getString(i);
              });
        }
        rows.add(String.join("|", values));
      }
    }
    return rows;
  }
}
