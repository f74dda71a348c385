package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.Dao;
import dev.coffer.DatabaseFiles;
import dev.coffer.NewConnection;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.encryption.Encryption;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.robolectric.RuntimeEnvironment;

public class ConnectHookTest extends Behaviour {
  private static final Comparator<String> BY_LENGTH =
      Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder());

  @Database(
      tables = {Author.class, Note.class},
      functions = "shout",
      collations = "by_length")
  interface Loud extends Store {
    LoudNotes notes();
  }

  interface LoudNotes extends Dao<Note, Long> {
    @Query("SELECT shout(title) FROM note ORDER BY title COLLATE by_length")
    List<String> shouted();
  }

  private Notebook openWith(Receiver<NewConnection> hook) {
    return open(CofferNotebook.builder(driver()).onConnect(hook));
  }

  @Test
  public void hooksRunInOrderOnEachConnection() {
    List<String> calls = new ArrayList<>();
    Notebook db =
        open(
            CofferNotebook.builder(driver())
                .onConnect(connection -> connection.execute("PRAGMA cache_size = 77"))
                .onConnect(connection -> calls.add(connection.isReadOnly() ? "reader" : "writer"))
                .onConnect(
                    connection ->
                        connection.execute(
                            "CREATE TEMP VIEW own AS SELECT count(*) FROM sqlite_master")));
    assertThat(rows(db, "SELECT count(*) FROM own")).containsExactly("1");
    db.closeIdleConnections();
    assertThat(rows(db, "PRAGMA cache_size")).containsExactly("77");
    assertThat(calls).containsExactly("writer", "reader", "writer").inOrder();
  }

  @Test
  public void theAppsPragmasWinOverCoffers() {
    Notebook db =
        openWith(
            connection -> {
              if (!connection.isReadOnly()) {
                connection.execute("PRAGMA synchronous = OFF");
                connection.execute("PRAGMA main.journal_size_limit(12345)");
              }
            });
    assertThat(rows(db, "PRAGMA synchronous")).containsExactly("0");
    assertThat(rows(db, "PRAGMA journal_size_limit")).containsExactly("12345");
    assertThat(rows(db, "PRAGMA journal_mode")).containsExactly("'wal'");
  }

  @Test
  public void readersSeeAnAttachedDatabaseWhichBackupsAndRestoresLeaveAlone() {
    try (Notebook other = open(CofferNotebook.builder(driver(file("other.db"))).withoutWal())) {
      other.sql().execute("CREATE TABLE place AS SELECT 'Lisbon' AS name");
    }
    Notebook db = openWith(connection -> connection.attach(file("other.db"), "atlas"));
    db.notes().insert(Note.titled("own"));
    db.backupTo(file("backup.db"));
    db.restoreFrom(file("backup.db"));
    assertThat(
            db.transactionResult(
                () ->
                    await(elsewhere(() -> rows(db, "SELECT title, name FROM note, atlas.place")))))
        .containsExactly("'own'|'Lisbon'");
    assertThat(rows(db, "PRAGMA atlas.journal_mode")).containsExactly("'delete'");
  }

  @Test
  public void aHookThatFailsLeavesNothingOpen() throws IOException {
    assertThat(
            refusal(
                CofferException.class,
                () -> openWith(connection -> connection.execute("VACUUM a b"))))
        .contains("VACUUM a b");
    assertThat(
            refusal(
                StorageException.class,
                () -> openWith(connection -> connection.attach(file("bad.db"), "bad"))))
        .contains("bad.db: there is no such file");
    Files.writeString(file("bad.db").toPath(), "plain text\n".repeat(99));
    assertThat(
            refusal(
                CofferException.class,
                () -> openWith(connection -> connection.attach(file("bad.db"), "bad"))))
        .startsWith("Cannot attach " + file("bad.db"));
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> openWith(connection -> connection.execute("BEGIN"))))
        .contains("cannot run in onConnect");
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> openWith(connection -> connection.execute("SELECT ?", file()))))
        .contains("Argument 1 is a java.io.File");
    List<NewConnection> kept = new ArrayList<>();
    openWith(kept::add);
    assertThat(refusal(IllegalStateException.class, () -> kept.get(0).execute("SELECT 1")))
        .contains("only inside onConnect");
  }

  @Test
  public void aTextFunctionWorksWhereTheDriverHasThem() {
    Receiver<NewConnection> hook =
        connection ->
            connection.addTextFunction("shout", text -> text.isEmpty() ? null : text + "!");
    if (hasJavaCallbacks() || (BACK_END.isPlatform() && RuntimeEnvironment.getApiLevel() >= 30)) {
      assertThat(rows(openWith(hook), "SELECT shout('a'), shout(7), shout(NULL), shout('')"))
          .containsExactly("'a!'|'7!'|null|null");
    } else {
      assertThat(refusal(UnsupportedOperationException.class, () -> openWith(hook)))
          .contains("Cannot add the function shout");
    }
  }

  @Test
  public void aFunctionGetsAndGivesEachKindOfValue() {
    IllegalStateException bug = new IllegalStateException("a bug");
    Receiver<NewConnection> hook =
        connection -> {
          connection.addFunction(
              "last",
              -1,
              arguments -> arguments.length == 0 ? true : arguments[arguments.length - 1]);
          connection.addFunction(
              "faulty",
              0,
              arguments -> {
                throw bug;
              });
        };
    if (!hasJavaCallbacks()) {
      assertThat(refusal(UnsupportedOperationException.class, () -> openWith(hook)))
          .contains("Cannot add the function last");
      return;
    }
    Notebook db = openWith(hook);
    assertThat(
            rows(
                db,
                "SELECT last(), last(1, 5000000000), last(1.5), last('a'), last(x'01'), last(x''), last(NULL)"))
        .containsExactly("1|5000000000|1.5|'a'|x01|x|null");
    assertThat(assertThrows(CofferException.class, () -> rows(db, "SELECT faulty()")))
        .hasCauseThat()
        .isSameInstanceAs(bug);
  }

  /** The oldest sqlite-jdbc cannot be told a function's arguments, and has no collations. */
  private static boolean hasJavaCallbacks() {
    assumeTrue(BACK_END != BackEnd.JDBC_OLD);
    return BACK_END.isJdbc();
  }

  @Test
  public void aQueryAnIndexAndABackupUseTheAppsOwnFunctionAndCollation() {
    Receiver<NewConnection> hook =
        connection -> {
          connection.addCollation("by_length", BY_LENGTH);
          connection.addTextFunction("shout", text -> text + "!");
        };
    if (!hasJavaCallbacks()) {
      assertThat(refusal(UnsupportedOperationException.class, () -> openWith(hook)))
          .contains("Cannot add the collation by_length");
      return;
    }
    try (Loud db = open(CofferLoud.builder(driver()).onConnect(hook))) {
      db.sql().execute("CREATE INDEX by_title ON note (title COLLATE by_length)");
      db.notes().insertAll(List.of(Note.titled("aaa"), Note.titled("z")));
      db.backupTo(file("backup.db"));
      db.restoreFrom(file("backup.db"));
      assertThat(db.notes().shouted()).containsExactly("z!", "aaa!").inOrder();
    }
    if (BACK_END.isEncrypted()) {
      assertThat(Encryption.of(driver()).onConnect(hook).changeKey(new byte[] {1})).isTrue();
    }
  }

  @Test
  public void aCollationThatThrowsChangesNothing() {
    assumeTrue(hasJavaCallbacks());
    Notebook db =
        openWith(
            connection ->
                connection.addCollation("by_number", Comparator.comparing(Integer::parseInt)));
    db.notes().insertAll(List.of(Note.titled("1"), Note.titled("2")));
    db.sql().execute("CREATE INDEX by_title ON note (title COLLATE by_number)");
    for (ThrowingRunnable use :
        List.<ThrowingRunnable>of(
            () -> db.sql().execute("DELETE FROM note WHERE title = 'x' COLLATE by_number"),
            () -> db.notes().insert(Note.titled("x")),
            () -> rows(db, "SELECT id FROM note WHERE +title > 'x' COLLATE by_number"))) {
      assertThat(refusal(CofferException.class, use)).contains("The collation by_number threw");
      db.transaction(() -> assertThrows(CofferException.class, use));
      assertThat(Note.titles(db.notes().all().list())).containsExactly("1", "2");
    }
  }

  @Test
  public void aBuiltInFunctionIsNotReplaced() {
    assumeTrue(hasJavaCallbacks());
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> openWith(connection -> connection.addTextFunction("LOWER", text -> text))))
        .contains("Give yours another name");
  }

  @Test
  public void pragmasThatWouldBreakTheStoreAreRefused() {
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> openWith(connection -> connection.execute("PRAGMA query_only = ON"))))
        .contains("query_only cannot be set");
    Receiver<NewConnection> largePages =
        connection -> connection.execute("PRAGMA page_size = 8192");
    if (BACK_END.isEncrypted()) {
      assertThat(refusal(IllegalArgumentException.class, () -> openWith(largePages)))
          .contains("page_size cannot be set");
    }
    assertThat(open(CofferNotebook::builder).notes().count()).isEqualTo(0);
  }

  @Test
  public void aHookThatUsesItsStoreIsToldSo() {
    List<Notebook> stores = new ArrayList<>();
    stores.add(openWith(connection -> stores.forEach(store -> store.notes().count())));
    stores.get(0).closeIdleConnections();
    assertThat(refusal(IllegalStateException.class, () -> stores.get(0).notes().count()))
        .contains("onConnect must not use the store");
  }

  @Test
  public void anAttachedFileIsNeitherReplacedNorForgottenInErrors() {
    Notebook atlas = open(CofferNotebook.builder(driver(file("atlas.db"))));
    Notebook db =
        open(
            CofferNotebook.builder(driver())
                .busyTimeout(50, TimeUnit.MILLISECONDS)
                .onConnect(connection -> connection.attach(file("atlas.db"), "atlas")));
    atlas.transaction(
        () ->
            assertThat(refusal(BusyException.class, () -> db.notes().insertAll(Note.many(2))))
                .contains(file("atlas.db").getPath()));
    atlas.close();
    assertThrows(StorageException.class, () -> DatabaseFiles.delete(file("atlas.db")));
    db.close();
    assertThat(DatabaseFiles.delete(file("atlas.db"))).isTrue();
  }

  @Test
  public void aConnectionThatHasTheAttachmentAlreadyTakesItAgain() {
    open(CofferNotebook.builder(driver(file("atlas.db")))).close();
    Receiver<NewConnection> attach = connection -> connection.attach(file("atlas.db"), "atlas");
    Notebook db = open(CofferNotebook.builder(driver()).onConnect(attach).onConnect(attach));
    assertThat(rows(db, "SELECT count(*) FROM atlas.note")).containsExactly("0");
  }
}
