package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.CorruptException;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.UserStores;
import dev.coffer.WrongKeyException;
import dev.coffer.android.AndroidDriver;
import dev.coffer.cipher.CipherDriver;
import dev.coffer.encryption.Encryption;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import net.zetetic.database.sqlcipher.SQLiteDatabase;
import org.junit.Before;
import org.junit.Test;

public class EncryptionTest extends Behaviour {
  private static final byte[] AWKWARD = {
    'a', '\'', '"', '&', 0, '=', '?', '%', ';', (byte) 0xff, (byte) 0x80, 0
  };
  private static final byte[] OTHER = raw("07");

  /** A key that needs no stretching. */
  private static byte[] raw(String digits) {
    return ("x'" + digits.repeat(32) + "'").getBytes(StandardCharsets.US_ASCII);
  }

  @Before
  public void onlyWithAKey() {
    assumeTrue(BACK_END.isEncrypted());
  }

  private Driver keyed(File file, byte[] key) {
    return watch.over(BACK_END.file(file, key));
  }

  private Driver plain(File file) {
    return driver().forFile(file, null);
  }

  private void write(Driver driver, String title) {
    try (Notebook db = open(CofferNotebook.builder(driver))) {
      db.notes().insert(Note.titled(title));
    }
  }

  private List<String> read(Driver driver) {
    try (Notebook db = open(CofferNotebook.builder(driver).moveAsideIfCorrupt())) {
      return Note.titles(db.notes().all().list());
    }
  }

  private static String content(File file) throws IOException {
    return Files.readString(file.toPath(), StandardCharsets.ISO_8859_1);
  }

  @Test
  public void aKeyIsAnyBytesAndEachOfThemCounts() {
    byte[] key = AWKWARD.clone();
    Driver driver = keyed(file(), key);
    Arrays.fill(key, (byte) 0);
    write(driver, "kept");
    assertThat(read(keyed(file(), AWKWARD))).containsExactly("kept");
    byte[] other = AWKWARD.clone();
    other[9]--;
    assertThrows(WrongKeyException.class, () -> read(keyed(file(), other)));
    assertThat(refusal(IllegalArgumentException.class, () -> keyed(file(), new byte[0])))
        .contains("The key is empty");
  }

  @Test
  public void oneFileOpensOnBothDriversAndInSqlCiphersOwnLibrary() {
    assumeTrue(BACK_END == BackEnd.SQLCIPHER);
    write(CipherDriver.file(file(), AWKWARD), "on the JVM");
    write(keyed(file(), AWKWARD), "on Android");
    // The library stretches the key itself here.
    try (SQLiteDatabase own =
        SQLiteDatabase.openDatabase(
            file().getPath(), AWKWARD, null, SQLiteDatabase.OPEN_READWRITE, null)) {
      own.execSQL("UPDATE note SET title = upper(title)");
    }
    assertThat(read(CipherDriver.file(file(), AWKWARD)))
        .containsExactly("ON THE JVM", "ON ANDROID");
  }

  @Test
  public void aFileThatTheLibraryHasKeyedItselfOpens() throws SQLException {
    assumeTrue(BACK_END == BackEnd.CIPHER);
    try (Connection own =
            DriverManager.getConnection(
                "jdbc:sqlite:" + file() + "?cipher=sqlcipher&legacy=4&key=sesame");
        java.sql.Statement statement = own.createStatement()) {
      statement.execute("CREATE TABLE earlier AS SELECT 7 AS n");
    }
    Notebook db =
        open(CofferNotebook.builder(keyed(file(), "sesame".getBytes(StandardCharsets.UTF_8))));
    assertThat(rows(db, "SELECT n FROM earlier")).containsExactly("7");
  }

  @Test
  public void aWrongOrMissingKeyIsNamedAndTheFileStays() throws IOException {
    write(driver(), "kept");
    String before = content(file());
    assertThat(refusal(WrongKeyException.class, () -> read(keyed(file(), OTHER))))
        .contains(file() + ": a wrong key is the likely cause");
    assertThat(refusal(MissingKeyException.class, () -> read(plain(file()))))
        .contains("a missing key is the likely cause");
    assertThrows(
        MissingKeyException.class,
        () -> read(BACK_END.isAndroid() ? AndroidDriver.file(file()) : JdbcDriver.file(file())));
    assertThrows(
        WrongKeyException.class,
        () -> open(CofferNotebook.builder(keyed(file(), OTHER)).readOnly()));
    assertThrows(
        MissingKeyException.class, () -> open(CofferNotebook.builder(plain(file())).readOnly()));
    assertThat(content(file()).equals(before)).isTrue();
    assertThat(folder.getRoot().list()).asList().containsExactly("test.db");

    Notebook db = open(CofferNotebook::builder);
    assertThrows(WrongKeyException.class, () -> read(keyed(file(), OTHER)));
    assertThrows(MissingKeyException.class, () -> read(plain(file())));
    assertThat(db.notes().count()).isEqualTo(1);
  }

  @Test
  public void aPlainFileIsNotTakenForAnEncryptedOne() {
    write(plain(file()), "kept");
    assertThat(refusal(WrongKeyException.class, () -> read(driver())))
        .contains("it is not encrypted. Call Encryption.of(driver).encrypt()");
    assertThat(read(plain(file()))).containsExactly("kept");
  }

  @Test
  public void aChangedByteNeverGivesOtherRows() throws IOException {
    try (Notebook db = open(CofferNotebook::builder)) {
      db.notes().insertAll(Note.many(500));
    }
    List<String> titles = read(driver());
    byte[] good = Files.readAllBytes(file().toPath());
    int noticed = 0;
    for (int page = 1; page < good.length / 4096; page++) {
      byte[] bytes = good.clone();
      bytes[page * 4096 + 3900] ^= 1;
      Files.write(file().toPath(), bytes);
      try (Notebook db = open(CofferNotebook::builder)) {
        assertThat(Note.titles(db.notes().all().list())).isEqualTo(titles);
      } catch (CorruptException e) {
        noticed++;
      }
    }
    assertThat(noticed).isAtLeast(4);
  }

  @Test
  public void aPlainFileOrOneWithTheSameKeyIsAttached() {
    write(plain(file("plain.db")), "plain");
    write(keyed(file("same.db"), AWKWARD), "same");
    write(driver(file("other.db")), "other");
    Driver driver = keyed(file(), AWKWARD);
    Notebook db =
        open(
            CofferNotebook.builder(driver)
                .onConnect(
                    connection -> {
                      connection.attach(file("plain.db"), "a");
                      connection.attach(file("same.db"), "b");
                    }));
    assertThat(rows(db, "SELECT title FROM a.note UNION SELECT title FROM b.note"))
        .containsExactly("'plain'", "'same'");
    assertThrows(
        WrongKeyException.class,
        () ->
            open(
                CofferNotebook.builder(driver)
                    .onConnect(connection -> connection.attach(file("other.db"), "c"))));
  }

  @Test
  public void theKeyIsInNoLogMessageOrText() throws IOException, GeneralSecurityException {
    byte[] key = "hunter2".getBytes(StandardCharsets.UTF_8);
    write(driver(file("other.db")), "other");
    Driver driver = BACK_END.file(file(), key);
    Notebook db =
        open(
            CofferNotebook.builder(driver)
                .logValues()
                .onConnect(
                    connection ->
                        connection.execute(
                            "ATTACH ':memory:' AS own KEY '' || substr(?, 1, 0)", "hunter2")));
    db.backupTo(file("backup.db"));
    db.backupTo(file("raw.db"), OTHER);
    StringWriter seen = new StringWriter();
    assertThrows(WrongKeyException.class, () -> db.restoreFrom(file("other.db"), OTHER))
        .printStackTrace(new PrintWriter(seen));
    seen.append(driver + " " + db + statements + rows(db, "PRAGMA database_list"));
    byte[] salt = Arrays.copyOf(Files.readAllBytes(file("backup.db").toPath()), 16);
    byte[] stretched =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
            .generateSecret(new PBEKeySpec("hunter2".toCharArray(), salt, 256_000, 256))
            .getEncoded();
    String digits = HexFormat.of().formatHex(stretched);
    assertThat(
            read(
                keyed(
                    file("backup.db"), ("x'" + digits + "'").getBytes(StandardCharsets.US_ASCII))))
        .isEmpty();
    assertThat(seen.toString())
        .doesNotContainMatch(
            "(?i)hunter2|07070707|" + digits + "|" + HexFormat.of().formatHex(key));
  }

  @Test
  public void aBackupHasTheStoresKeyUnlessItIsGivenAnother() {
    Notebook db = open(CofferNotebook::builder);
    db.notes().insert(Note.titled("first"));
    db.backupTo(file("same.db"));
    db.notes().insert(Note.titled("second"));
    db.backupTo(file("other.db"), OTHER);
    assertThat(read(driver(file("same.db")))).containsExactly("first");
    assertThat(read(keyed(file("other.db"), OTHER))).containsExactly("first", "second");

    db.restoreFrom(file("same.db"));
    assertThat(refusal(WrongKeyException.class, () -> db.restoreFrom(file("other.db"))))
        .startsWith("Cannot read " + file("other.db") + ": a wrong key");
    assertThat(db.notes().count()).isEqualTo(1);
    db.restoreFrom(file("other.db"), OTHER);
    db.close();
    assertThat(read(driver())).containsExactly("first", "second");
  }

  @Test
  public void aStoreWithoutAKeyNamesWhatAnEncryptedBackupLacks() {
    write(driver(), "kept");
    Notebook db = open(CofferNotebook.builder(plain(file("plain.db"))));
    assertThat(refusal(MissingKeyException.class, () -> db.restoreFrom(file())))
        .startsWith("Cannot read " + file());
  }

  @Test
  public void aPlainOrEncryptedSourceGivesAnEncryptedStore() throws IOException {
    write(plain(file("plain.db")), "seed");
    write(driver(file("keyed.db")), "seed");
    int count = 0;
    for (File source : List.of(file("plain.db"), file("keyed.db"))) {
      open(CofferNotebook.builder(driver(file(++count + "/a.db"))).createFrom(source)).close();
      open(CofferNotebook.builder(driver(file(++count + "/a.db")))
              .createFrom(() -> new FileInputStream(source)))
          .close();
      try (Notebook db = open(CofferNotebook.builder(driver(file(++count + "/a.db"))))) {
        db.restoreFrom(source);
      }
    }
    for (int i = 1; i <= count; i++) {
      assertThat(read(driver(file(i + "/a.db")))).containsExactly("seed");
      for (File left : file(String.valueOf(i)).listFiles()) {
        assertThat(content(left).contains("seed")).isFalse();
      }
    }
  }

  @Test
  public void eachUserHasAKeyOfTheirOwn() {
    Map<String, File> files = new HashMap<>();
    try (UserStores<Notebook> users =
        UserStores.in(
            folder.getRoot(),
            "notes.db",
            file -> {
              String digits = file.getParent().substring(file.getParent().length() - 2);
              files.put(digits, file);
              return open(CofferNotebook.builder(keyed(file, raw(digits))));
            })) {
      for (int round = 0; round < 2; round++) {
        for (int user = 10; user < 16; user++) {
          users.of("" + user).notes().insert(Note.titled("of " + user));
        }
      }
    }
    assertThat(read(keyed(files.get("11"), raw("11")))).containsExactly("of 11", "of 11");
    assertThrows(WrongKeyException.class, () -> read(keyed(files.get("11"), raw("12"))));
  }

  @Test
  public void aFileIsEncryptedRekeyedAndExportedWithAllThatItHolds() throws IOException {
    String all =
        "SELECT rowid, hex(a), typeof(a), (SELECT * FROM pragma_user_version), (SELECT * FROM pragma_auto_vacuum), (SELECT count(*) FROM words WHERE words MATCH 'fox') FROM odd";
    List<String> before;
    try (Notebook db =
        open(
            CofferNotebook.builder(plain(file()))
                .onConnect(
                    connection ->
                        connection.execute(
                            connection.isReadOnly()
                                ? "SELECT 1"
                                : "PRAGMA auto_vacuum = INCREMENTAL")))) {
      db.sql().execute("CREATE TABLE odd (a)");
      db.sql()
          .execute(
              "INSERT INTO odd (rowid, a) VALUES (3, CAST(x'61ff0062' AS TEXT)), (5, x''), (8, ''), (9, 1.0), (20, NULL), (21, x'7400')");
      db.sql().execute("CREATE VIRTUAL TABLE words USING fts5(text)");
      db.sql().execute("INSERT INTO words VALUES ('a quick fox')");
      before = rows(db, all);
    }
    Files.setPosixFilePermissions(file().toPath(), PosixFilePermissions.fromString("rw-r-----"));
    Encryption encryption = Encryption.of(driver());
    assertThat(List.of(encryption.encrypt(), encryption.encrypt()))
        .containsExactly(true, false)
        .inOrder();
    assertThat(content(file()).contains("fox")).isFalse();
    assertThat(List.of(encryption.changeKey(OTHER), encryption.changeKey(OTHER)))
        .containsExactly(true, false)
        .inOrder();
    assertThat(permissions(file())).isEqualTo("rw-r-----");
    assertThrows(WrongKeyException.class, () -> read(driver()));

    Notebook db = open(CofferNotebook.builder(keyed(file(), OTHER)));
    assertThat(rows(db, all)).isEqualTo(before);
    Encryption.of(keyed(file(), OTHER)).exportPlain(file("out/plain.db"));
    assertThat(permissions(file("out/plain.db"))).isEqualTo("rw-------");
    assertThat(rows(open(CofferNotebook.builder(plain(file("out/plain.db")))), all))
        .isEqualTo(before);
  }

  private static String permissions(File file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file.toPath()));
  }

  @Test
  public void aChangeThatCannotBeMadeChangesNothing() {
    assertThat(Encryption.of(driver()).encrypt()).isFalse();
    assertThat(folder.getRoot().list()).isEmpty();
    write(driver(), "kept");
    Encryption wrong = Encryption.of(keyed(file(), OTHER));
    assertThrows(WrongKeyException.class, wrong::encrypt);
    assertThrows(WrongKeyException.class, () -> wrong.changeKey(raw("08")));
    assertThrows(WrongKeyException.class, () -> wrong.exportPlain(file("plain.db")));
    assertThrows(IllegalArgumentException.class, () -> Encryption.of(driver()).exportPlain(file()));
    assertThrows(IllegalArgumentException.class, () -> Encryption.of(plain(file())));
    Notebook db = open(CofferNotebook::builder);
    assertThat(Encryption.of(driver()).encrypt()).isFalse();
    assertThat(refusal(StorageException.class, () -> Encryption.of(driver()).changeKey(OTHER)))
        .contains("Close its store first");
    assertThat(db.notes().count()).isEqualTo(1);
    assertThat(
            folder.getRoot().list((dir, name) -> name.contains("plain") || name.contains("copy")))
        .isEmpty();
  }

  @Test
  public void aChangeOfKeyAlsoServesAUserWhoSkippedTheEncryption() {
    write(plain(file()), "kept");
    Encryption encryption = Encryption.of(driver());
    assertThat(List.of(encryption.changeKey(OTHER), encryption.changeKey(OTHER)))
        .containsExactly(true, false)
        .inOrder();
    assertThat(read(keyed(file(), OTHER))).containsExactly("kept");
  }

  @Test
  public void aPlainSourceThatAKillLeftBehindGoesAtTheNextOpening() throws IOException {
    Files.writeString(file("test.db-coffer-plain").toPath(), "seed");
    write(driver(), "kept");
    assertThat(file("test.db-coffer-plain").exists()).isFalse();
  }

  @Test
  public void aTruncatedSourceIsNamedAsThePrepackagedDatabase() throws IOException {
    write(plain(file("plain.db")), "seed");
    byte[] start = Arrays.copyOf(Files.readAllBytes(file("plain.db").toPath()), 10_000);
    assertThat(
            refusal(
                CorruptException.class,
                () ->
                    open(
                        CofferNotebook.builder(driver())
                            .createFrom(() -> new ByteArrayInputStream(start)))))
        .contains("the prepackaged database");
  }

  @Test
  public void theFileBehindALinkIsTheOneThatIsEncrypted() throws IOException {
    write(plain(file("real.db")), "kept");
    Files.createSymbolicLink(file().toPath(), file("real.db").toPath());
    Encryption.of(driver()).encrypt();
    assertThat(read(driver(file("real.db")))).containsExactly("kept");
  }

  @Test
  public void aFileThatAnotherOpenerCreatesMeanwhileIsUsed() {
    AtomicBoolean overtaken = new AtomicBoolean();
    watch.beforeEachStatement(
        sql -> {
          if (!overtaken.getAndSet(true)) {
            write(BACK_END.file(file(), AWKWARD), "first");
          }
        });
    assertThat(read(keyed(file(), AWKWARD))).containsExactly("first");
  }
}
