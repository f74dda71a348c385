package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import android.content.ContentValues;
import android.database.Cursor;
import android.database.sqlite.SQLiteDatabase;
import dev.coffer.MappingException;
import dev.coffer.StorageException;
import dev.coffer.android.AndroidDriver;
import dev.coffer.android.AndroidRows;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.AuthorTable;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Before;
import org.junit.Test;
import org.robolectric.RuntimeEnvironment;

public class PlainAndroidTest extends Behaviour {
  @Before
  public void onAndroidOnly() {
    // These are Android's own classes.
    assumeTrue(BACK_END.isAndroid());
  }

  @Test
  public void entitiesConvertToContentValuesAndCursorsAndBack() {
    Notebook db =
        open(
            CofferNotebook.builder(
                AndroidDriver.named(RuntimeEnvironment.getApplication(), "named.db")));
    ContentValues values = AndroidRows.toContentValues(NoteTable.TABLE, Note.titled("a"));
    assertThat(Arrays.asList(values.get("id"), values.get("title"), values.get("done")))
        .containsExactly(null, "a", 0L)
        .inOrder();
    db.authors().insertAll(List.of(new Author(0, "Ada"), new Author(0, "Bob")));
    try (Cursor all = AndroidRows.toCursor(AuthorTable.TABLE, db.authors().all());
        Cursor swapped =
            AndroidRows.toCursor(db.sql(), "SELECT name AS NAME, id FROM author WHERE id > ?", 1);
        Cursor none =
            AndroidRows.toCursor(db.sql(), "SELECT id AS _id, name FROM author WHERE id > ?", 9)) {
      assertThat(AndroidRows.toList(AuthorTable.TABLE, all)).isEqualTo(db.authors().all().list());
      assertThat(AndroidRows.toList(AuthorTable.TABLE, swapped))
          .containsExactly(new Author(2, "Bob"));
      assertThat(none.getColumnNames()).asList().containsExactly("_id", "name");
      assertThat(refusal(MappingException.class, () -> AndroidRows.toList(NoteTable.TABLE, all)))
          .startsWith("No column fills note.title");
    }
  }

  @Test
  public void anOpenDatabaseIsSharedAndStaysItsOwners() {
    for (boolean pooled : new boolean[] {false, true}) {
      try (SQLiteDatabase app = SQLiteDatabase.openOrCreateDatabase(file(pooled + ".db"), null)) {
        if (pooled) {
          app.enableWriteAheadLogging();
        }
        app.setForeignKeyConstraintsEnabled(true);
        app.setVersion(40);
        Stream.of(
                "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT)",
                "CREATE TABLE own (author REFERENCES author ON DELETE CASCADE)",
                "INSERT INTO author VALUES (1, 'Ada')",
                "INSERT INTO own VALUES (1)")
            .forEach(app::execSQL);
        Notebook db = open(CofferNotebook.builder(watch.over(AndroidDriver.wrap(app))));
        app.beginTransaction();
        db.notes().insertAll(Note.many(20));
        app.endTransaction();
        assertThat(db.notes().count()).isEqualTo(0);
        db.notes().insertAll(Note.many(1200));
        assertThat(db.notes().findAll(LongStream.range(0, 2000).boxed().toList())).hasSize(1200);
        assertThat(rows(db, "SELECT * FROM own")).containsExactly("1");
        db.authors().deleteAll();
        assertThat(rows(db, "SELECT * FROM own")).isEmpty();
        db.close();
        assertThat(app.getVersion()).isEqualTo(40);
      }
    }
  }

  @Test
  @SuppressWarnings("deprecation") // The one way to add assets that every level has.
  public void anAssetIsCopiedAndAMissingOneIsNamed() throws IOException {
    Notebook seed = open(CofferNotebook.builder(driver(file("seed.db"))));
    seed.notes().insert(Note.titled("packed"));
    seed.close();
    try (ZipOutputStream apk = new ZipOutputStream(new FileOutputStream(file("app.apk")))) {
      apk.putNextEntry(new ZipEntry("assets/seed.db"));
      Files.copy(file("seed.db").toPath(), apk);
    }
    RuntimeEnvironment.getApplication().getAssets().addAssetPath(file("app.apk").getPath());
    assertThat(
            open(CofferNotebook.builder(driver(file("copy.db")))
                    .createFrom(
                        AndroidDriver.asset(RuntimeEnvironment.getApplication(), "seed.db")))
                .notes()
                .get(1L)
                .title)
        .isEqualTo("packed");
    assertThat(
            refusal(
                StorageException.class,
                () ->
                    open(
                        CofferNotebook.builder(driver())
                            .createFrom(
                                AndroidDriver.asset(
                                    RuntimeEnvironment.getApplication(), "missing.db")))))
        .contains("missing.db");
  }
}
