package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import android.database.sqlite.SQLiteException;
import dev.coffer.Store;
import dev.coffer.annotation.Table;
import dev.coffer.room.Room;
import dev.coffer.room.RoomDatabase;
import dev.coffer.room.suite.oncoffer.OnDevice;
import dev.coffer.room.suite.oncoffer.Raw;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import dev.coffer.room.suite.oncoffer.notes.Notes2;
import dev.coffer.sqlcipher.SqlCipherDriver;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import net.zetetic.database.sqlcipher.SQLiteNotADatabaseException;
import net.zetetic.database.sqlcipher.SupportOpenHelperFactory;
import org.junit.Before;
import org.junit.Test;
import org.robolectric.annotation.Config;

/**
 * An app that has used Room with SQLCipher. One level is enough, and a JVM can load the library
 * only once.
 */
@Config(sdk = 35)
public class SqlCipherTest extends OnDevice {
  private static final byte[] KEY = {'k', 0, '\'', (byte) 0xfe};
  private static final String NOTES = "SELECT text FROM Note ORDER BY id";

  @Table("Note")
  record StoredNote(long id, String text, String mood) {}

  @dev.coffer.annotation.Database(tables = StoredNote.class)
  interface OwnNotes extends Store {}

  @Before
  public void writeWithRoom() {
    assumeTrue(new File(System.getProperty("java.library.path"), "libsqlcipher.so").exists());
    System.loadLibrary("sqlcipher");
    onRoom(
        dev.coffer.room.suite.onroom.notes.Notes1.class,
        "INSERT INTO Note (text) VALUES ('milk') RETURNING text");
  }

  private <T extends androidx.room.RoomDatabase> List<String> onRoom(Class<T> type, String sql) {
    T db =
        androidx.room.Room.databaseBuilder(context, type, FILE)
            .openHelperFactory(new SupportOpenHelperFactory(KEY))
            .allowMainThreadQueries()
            .build();
    try {
      return dev.coffer.room.suite.onroom.Raw.rows(db, sql);
    } finally {
      db.close();
    }
  }

  private <T extends RoomDatabase> T onCoffer(Class<T> type, byte[] key) {
    return open(builder(type).openHelperFactory(new SupportOpenHelperFactory(key)));
  }

  @Test
  public void itsFactoryOpensAndMigratesTheFileAndRoomCanGoOn() {
    Notes2 db = onCoffer(Notes2.class, KEY);
    Raw.of(db).execSQL("INSERT INTO Note (text, length) VALUES ('tea', 3)");
    db.close();
    assertThat(onRoom(dev.coffer.room.suite.onroom.notes.Notes2.class, NOTES))
        .isEqualTo(Raw.rows(db, NOTES));
    assertThat(Raw.rows(db, NOTES)).hasSize(2);
  }

  @Test
  public void anEncryptedPrepackagedFileIsCopiedAndMigrated() {
    Notes2 copy =
        open(
            Room.databaseBuilder(context, Notes2.class, "copy.db")
                .allowMainThreadQueries()
                .openHelperFactory(new SupportOpenHelperFactory(KEY))
                .createFromFile(context.getDatabasePath(FILE))
                .addMigrations(Notes2.FROM_1));
    assertThat(Raw.rows(copy, "SELECT text, length FROM Note")).containsExactly("milk|4");
  }

  @Test
  public void coffersOwnDriverOpensTheFileInPlace() {
    try (OwnNotes db =
        CofferOwnNotes.builder(SqlCipherDriver.named(context, FILE, KEY))
            .allowMainThreadQueries()
            .open()) {
      assertThat(db.dao(StoredNote.class).all().list())
          .containsExactly(new StoredNote(1, "milk", null));
    }
  }

  @Test
  public void aWrongOrMissingKeyIsNamedAndTheFileStays() {
    assertThat(
            assertThrows(
                SQLiteNotADatabaseException.class,
                () -> Raw.rows(onCoffer(Notes1.class, new byte[] {1}), NOTES)))
        .hasMessageThat()
        .contains("a wrong key is the likely cause");
    assertThat(
            assertThrows(SQLiteException.class, () -> Raw.rows(open(builder(Notes1.class)), NOTES)))
        .hasMessageThat()
        .contains("a missing key is the likely cause");
    assertThat(Raw.rows(onCoffer(Notes1.class, KEY), NOTES)).hasSize(1);
  }

  @Test
  public void aWalkThatWritesAndABackupKeepTheRowsEncrypted() {
    Store store = Room.storeOf(onCoffer(Notes1.class, KEY));
    store
        .sql()
        .execute(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 999) INSERT INTO Note (text) SELECT 'milk' || hex(zeroblob(3000)) FROM n");
    File folder = context.getDatabasePath(FILE).getParentFile();
    store.backupTo(new File(folder, "backup.db"));
    List<Long> keys = new ArrayList<>();
    List<Boolean> plain = new ArrayList<>();
    store.transaction(
        () ->
            store
                .dao(Notes1.Note.class)
                .all()
                .forEach(
                    note -> {
                      if (keys.isEmpty()) {
                        store.sql().execute("DELETE FROM Draft");
                        for (File open : new File("/proc/self/fd").listFiles()) {
                          if (target(open).contains(".rows")) {
                            plain.add(hasMilk(open));
                          }
                        }
                      }
                      keys.add(note.id);
                    }));
    assertThat(keys).hasSize(1000);
    assertThat(plain).containsExactly(false);
    assertThat(hasMilk(new File(folder, "backup.db"))).isFalse();
  }

  private static String target(File descriptor) {
    try {
      return Files.readSymbolicLink(descriptor.toPath()).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }

  private static boolean hasMilk(File file) {
    try {
      return Files.readString(file.toPath(), StandardCharsets.ISO_8859_1).contains("milk000");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
