package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import android.app.Activity;
import android.content.ContentValues;
import android.content.Context;
import android.content.ContextWrapper;
import android.database.Cursor;
import android.database.sqlite.SQLiteDatabase;
import dev.coffer.CofferException;
import dev.coffer.CorruptException;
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
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Before;
import org.junit.Test;
import org.robolectric.Robolectric;
import org.robolectric.RuntimeEnvironment;

public class PlainAndroidTest extends Behaviour {
  @Before
  public void onAndroidOnly() {
    // These are Android's own classes.
    assumeTrue(BACK_END.isPlatform());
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
  public void aFileWithLocalizedIndexesNamesTheOptionThatItNeeds() {
    // The legacy stand has no such collation.
    assumeTrue(!BACK_END.isOldAndroid());
    try (SQLiteDatabase app = SQLiteDatabase.openOrCreateDatabase(file(), null)) {
      app.execSQL("CREATE TABLE contact (name TEXT COLLATE LOCALIZED UNIQUE)");
    }
    String insert = "INSERT INTO contact VALUES ('b'), ('C'), ('a')";
    try (Notebook plain = open(CofferNotebook::builder)) {
      assertThat(refusal(CofferException.class, () -> plain.sql().execute(insert)))
          .contains("withLocalizedCollations()");
    }

    Notebook db =
        open(CofferNotebook.builder(AndroidDriver.file(file()).withLocalizedCollations()));
    db.sql().execute(insert);
    db.backupTo(file("backup.db"));
    db.reset();
    db.restoreFrom(file("backup.db"));

    assertThat(rows(db, "SELECT name FROM contact ORDER BY name"))
        .containsExactly("'a'", "'b'", "'C'")
        .inOrder();
  }

  @Test
  public void aDamagedFileIsNamedWithLocalizedCollationsToo() throws IOException {
    Files.writeString(file().toPath(), "plain text\n".repeat(99));

    assertThat(
            refusal(
                CorruptException.class,
                () ->
                    open(
                        CofferNotebook.builder(
                            AndroidDriver.file(file()).withLocalizedCollations()))))
        .contains(file().getPath());
    assertThat(Files.readString(file().toPath())).startsWith("plain text");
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

  @Test
  public void aCursorsKeyOfZeroAsksForANewRow() {
    Notebook db = open(CofferNotebook::builder);
    try (Cursor fresh =
        AndroidRows.toCursor(db.sql(), "SELECT 0 AS id, 'Ada' AS name UNION ALL SELECT 0, 'Bob'")) {
      assertThat(db.authors().saveAll(AndroidRows.toList(AuthorTable.TABLE, fresh)))
          .containsExactly(new Author(1, "Ada"), new Author(2, "Bob"));
    }
  }

  @Test
  public void aDriverKeepsNoWrapperAroundAnActivity() {
    Context themed =
        new ContextWrapper(Robolectric.buildActivity(Activity.class).get()) {
          @Override
          public File getDatabasePath(String name) {
            throw new AssertionError("The wrapper was kept.");
          }
        };
    assertThat(AndroidDriver.named(themed, "a.db").file())
        .isEqualTo(RuntimeEnvironment.getApplication().getDatabasePath("a.db"));
  }
}
