package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.content.ContentValues;
import android.database.Cursor;
import android.database.sqlite.SQLiteConstraintException;
import android.database.sqlite.SQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.room.suite.onroom.app.Book;
import java.io.IOException;
import org.junit.Test;

public class SupportDatabaseTest extends WithLibrary {
  private final SupportSQLiteDatabase raw = Raw.of(db);

  private static ContentValues shelf(String code, int floor) {
    ContentValues values = new ContentValues();
    values.put("code", code);
    values.put("floor", floor);
    return values;
  }

  @Test
  public void rowsAreWrittenFromContentValues() {
    assertThat(raw.insert("Shelf", SQLiteDatabase.CONFLICT_NONE, shelf("a", 1))).isEqualTo(1);
    assertThat(raw.insert("Shelf", SQLiteDatabase.CONFLICT_IGNORE, shelf("a", 2))).isEqualTo(-1);
    assertThrows(
        SQLiteConstraintException.class,
        () -> raw.insert("Shelf", SQLiteDatabase.CONFLICT_ABORT, shelf("a", 2)));
    assertThat(
            raw.update(
                "Shelf",
                SQLiteDatabase.CONFLICT_NONE,
                shelf("b", 3),
                "floor = ?",
                new Object[] {1}))
        .isEqualTo(1);
    assertText(db.shelves().all(), "[b:3]");
    assertThat(raw.delete("Shelf", null, null)).isEqualTo(1);
  }

  @Test
  public void aCompiledStatementKeepsItsArguments() throws IOException {
    try (SupportSQLiteStatement insert = db.compileStatement("INSERT INTO Shelf VALUES (?, ?)");
        SupportSQLiteStatement sum = db.compileStatement("SELECT sum(floor) FROM Shelf")) {
      insert.bindLong(2, 4);
      insert.bindString(1, "a");
      assertThat(insert.executeInsert()).isEqualTo(1);
      insert.bindString(1, "b");
      assertThat(insert.executeUpdateDelete()).isEqualTo(1);
      assertThat(sum.simpleQueryForLong()).isEqualTo(8);
      assertThat(sum.simpleQueryForString()).isEqualTo("8");
    }
  }

  @Test
  public void aSingleValueWithoutARowThrows() {
    assertThrows(
        android.database.sqlite.SQLiteDoneException.class,
        () -> db.compileStatement("SELECT floor FROM Shelf").simpleQueryForLong());
  }

  @Test
  public void onlyTheFirstOfSeveralStatementsRuns() {
    raw.execSQL("INSERT INTO Shelf VALUES ('a', 1); INSERT INTO Shelf VALUES ('b', 2);");
    assertText(db.shelves().all(), "[a:1]");
  }

  @Test
  public void transactionsCanBeWrittenAsSql() {
    raw.execSQL("BEGIN TRANSACTION");
    raw.execSQL("INSERT INTO Shelf VALUES (?, ?)", new Object[] {"a", true});
    raw.execSQL("COMMIT");
    raw.execSQL("BEGIN");
    raw.execSQL("DELETE FROM Shelf");
    raw.execSQL("ROLLBACK");
    assertText(db.shelves().all(), "[a:1]");
  }

  @Test
  public void rowsCanBeChangedWhileACursorIsOpen() {
    fill();
    try (Cursor cursor = raw.query("SELECT id FROM books")) {
      while (cursor.moveToNext()) {
        raw.execSQL(
            "INSERT INTO books (title) VALUES (?)", new Object[] {"Copy of " + cursor.getLong(0)});
      }
    }
    assertThat(db.books().count()).isEqualTo(8);
  }

  @Test
  public void foreignKeysCanBeTurnedOff() {
    raw.execSQL("PRAGMA foreign_keys = OFF");
    assertThat(db.books().insert(Book.of(null, 9L, "No parent"))).isEqualTo(1);
  }

  @Test
  public void theDatabaseDescribesItself() {
    assertThat(raw.getVersion()).isEqualTo(1);
    assertThat(raw.getPath()).isEqualTo(context.getDatabasePath(FILE).getPath());
    assertThat(raw.isDatabaseIntegrityOk()).isTrue();
    assertThat(db.getOpenHelper().getDatabaseName()).isEqualTo(FILE);
  }
}
