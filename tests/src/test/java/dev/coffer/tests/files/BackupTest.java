package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.MigrationException;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.samples.shop.CofferMusicShop;
import dev.coffer.spi.Driver;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Watch;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.Test;

public class BackupTest extends WithNotebook {
  @Database(version = 1, tables = Author.class)
  interface Earlier extends Store {}

  private static List<String> everything(Store store) {
    return Stream.of(
            "SELECT sql FROM sqlite_master ORDER BY name",
            "SELECT * FROM note",
            "SELECT rowid, * FROM own",
            "SELECT * FROM sqlite_sequence",
            "SELECT rowid FROM words WHERE a MATCH 'two'",
            "PRAGMA user_version")
        .flatMap(sql -> rows(store, sql).stream())
        .toList();
  }

  @Test
  public void aBackupHoldsEverythingAndRestoringBringsItBackAndTellsObservers() {
    notes.insertAll(Note.many(3));
    Stream.of(
            "CREATE TABLE own (a UNIQUE, b)",
            "INSERT INTO own (rowid, a, b) VALUES (7, 1.5, x'00')",
            "CREATE TABLE counted (id INTEGER PRIMARY KEY AUTOINCREMENT)",
            "INSERT INTO counted VALUES (9)",
            "DELETE FROM counted",
            "CREATE VIRTUAL TABLE words USING fts4(a)",
            "INSERT INTO words (rowid, a) VALUES (4, 'one two')",
            "CREATE TRIGGER t AFTER INSERT ON note BEGIN INSERT INTO own (b) VALUES (1); END")
        .forEach(db.sql()::execute);
    List<String> before = everything(db);
    db.backupTo(file("new folder/backup.db"));
    assertThat(file("new folder").list()).asList().containsExactly("backup.db");
    db.reset();
    List<Integer> sizes = new CopyOnWriteArrayList<>();
    notes.all().observe().subscribe(list -> sizes.add(list.size()));
    await(() -> sizes.contains(0));
    db.restoreFrom(file("new folder/backup.db"));
    assertThat(everything(db)).isEqualTo(before);
    await(() -> sizes.contains(3));
    notes.insert(Note.titled("after"));
    await(() -> sizes.contains(4));
  }

  @Test
  public void aBackupIsOfOneMomentWhileWritesGoOn() {
    AtomicBoolean stop = new AtomicBoolean();
    Future<Object> writer =
        elsewhere(
            () -> {
              for (int i = 0; !stop.get(); i++) {
                Author author = new Author(0, "a" + i);
                db.transaction(
                    () -> {
                      db.authors().insert(author);
                      notes.insert(Note.titled("n"));
                    });
              }
              return null;
            });
    for (int i = 0; i < 4; i++) {
      long seen = notes.count();
      await(() -> notes.count() > seen);
      db.backupTo(file("backup.db"));
      try (Notebook copy = open(CofferNotebook.builder(driver(file("backup.db"))))) {
        assertThat(copy.authors().count()).isEqualTo(copy.notes().count());
        assertThat(copy.notes().count()).isGreaterThan(seen);
      }
    }
    stop.set(true);
    await(writer);
  }

  @Test
  public void anOlderBackupIsMigrated() {
    try (Earlier old = open(CofferEarlier.builder(driver(file("old.db"))))) {
      old.dao(Author.class).insert(new Author(1, "Ada"));
    }
    notes.insert(Note.titled("gone"));
    db.restoreFrom(file("old.db"));
    assertThat(rows(db, "SELECT name, (SELECT count(*) FROM note) FROM author"))
        .containsExactly("'Ada'|0");
  }

  @Test
  public void aStaleLogBesideABackupIsIgnored() throws IOException {
    notes.insert(Note.titled("backed up"));
    db.backupTo(file("backup.db"));
    notes.insertAll(Note.many(50));
    Files.copy(file("test.db-wal").toPath(), file("backup.db-wal").toPath());
    db.restoreFrom(file("backup.db"));
    assertThat(titles()).containsExactly("backed up");
    db.backupTo(file("backup.db"));
    assertThat(file("backup.db-wal").exists()).isFalse();
  }

  @Test
  public void aBadFileIsRefusedAndTheDataStays() throws IOException {
    notes.insertAll(Note.many(2000));
    db.backupTo(file("good.db"));
    byte[] good = Files.readAllBytes(file("good.db").toPath());
    for (byte[] bad :
        List.of(
            new byte[0],
            "not a database, but long enough to be looked at"
                .repeat(9)
                .getBytes(StandardCharsets.UTF_8),
            Arrays.copyOf(good, good.length / 2))) {
      Files.write(file("bad.db").toPath(), bad);
      assertThat(refusal(CorruptException.class, () -> db.restoreFrom(file("bad.db"))))
          .startsWith("Cannot use " + file("bad.db"));
    }
    open(CofferMusicShop.builder(driver(file("other.db")))).close();
    assertThat(refusal(MigrationException.class, () -> db.restoreFrom(file("other.db"))))
        .contains("none of this database's tables");
    assertThrows(StorageException.class, () -> db.restoreFrom(file("missing.db")));
    assertThrows(IllegalArgumentException.class, () -> db.backupTo(file()));
    assertThat(notes.count()).isEqualTo(2000);
  }

  @Test
  public void aDatabaseInMemoryCanBeBackedUpAndRestored() {
    Notebook memory = open(CofferNotebook.builder(watch.over(BACK_END.inMemory())));
    memory.notes().insert(Note.titled("a"));
    memory.backupTo(file("backup.db"));
    memory.reset();
    memory.restoreFrom(file("backup.db"));
    assertThat(memory.notes().count()).isEqualTo(1);
  }

  @Test
  public void aPrepackagedDatabaseIsCopiedOnceThenMigratedAndAnInterruptedCopyIsTriedAgain()
      throws IOException {
    try (Earlier old = open(CofferEarlier.builder(driver(file("packed.db"))))) {
      old.dao(Author.class).insert(new Author(1, "Ada"));
    }
    byte[] packed = Files.readAllBytes(file("packed.db").toPath());
    File target = file("app/data.db");
    InputStream breaking =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("cut off");
          }
        };
    assertThrows(
        StorageException.class,
        () ->
            open(
                CofferNotebook.builder(driver(target))
                    .createFrom(
                        () ->
                            new SequenceInputStream(
                                new ByteArrayInputStream(packed, 0, packed.length / 2),
                                breaking))));
    assertThrows(
        CorruptException.class,
        () ->
            open(
                CofferNotebook.builder(driver(target))
                    .createFrom(() -> new ByteArrayInputStream(packed, 0, packed.length / 2))));
    assertThat(target.exists()).isFalse();
    try (Notebook app =
        open(CofferNotebook.builder(driver(target)).createFrom(file("packed.db")))) {
      app.notes().insert(Note.titled("own"));
    }
    try (Notebook app = open(CofferNotebook.builder(driver(target)).createFrom(() -> breaking))) {
      assertThat(rows(app, "SELECT name, title FROM author, note")).containsExactly("'Ada'|'own'");
    }
    assertThat(DatabaseFiles.delete(target)).isTrue();
    assertThat(file("app").list()).isEmpty();
  }

  @Test
  public void aFullTextTableWithoutContentSurvivesARestore() {
    db.sql().execute("CREATE VIRTUAL TABLE words USING fts4(a, content='')");
    db.sql().execute("INSERT INTO words (docid, a) VALUES (3, 'one')");
    db.backupTo(file("backup.db"));
    db.restoreFrom(file("backup.db"));
    assertThat(rows(db, "SELECT docid FROM words WHERE words MATCH 'one'")).containsExactly("3");
  }

  @Test
  public void aPrepackagedFileWithCommitsInItsLogIsRefused() {
    notes.insert(Note.titled("in the log"));
    assertThat(
            refusal(
                StorageException.class,
                () -> open(CofferNotebook.builder(driver(file("copy.db"))).createFrom(file()))))
        .contains("has commits in its -wal file");
  }

  @Test
  public void theLiveFileIsRefusedAlsoWhereOnlySqliteKnowsIt() {
    Driver nameless =
        Watch.around(
            Driver.class,
            driver(file("live.db")),
            (method, args) -> {},
            result -> result instanceof File ? null : result);
    Notebook live = open(CofferNotebook.builder(nameless));

    assertThat(refusal(IllegalArgumentException.class, () -> live.backupTo(file("live.db"))))
        .contains("own file");
    assertThat(refusal(IllegalArgumentException.class, () -> live.restoreFrom(file("live.db"))))
        .contains("own file");
  }

  @Test
  public void aFileNamedAfterTheDatabaseIsNotTakenForItsSideFile() {
    db.notes().insert(Note.titled("a"));
    db.backupTo(file("other.db-copy"));

    open(CofferNotebook.builder(driver(file("other.db"))).createFrom(file("other.db-copy")))
        .close();
    DatabaseFiles.delete(file("other.db"));

    assertThat(file("other.db-copy").exists()).isTrue();
  }

  @Test
  public void virtualTablesOverOtherTablesSurviveARestore() {
    notes.insert(Note.titled("milk"));
    db.sql().execute("CREATE VIEW titled AS SELECT id AS rowid, title FROM note");
    db.sql().execute("CREATE VIRTUAL TABLE words USING fts4(title, content='titled')");
    db.sql().execute("INSERT INTO words (words) VALUES ('rebuild')");
    db.sql().execute("CREATE VIRTUAL TABLE terms USING fts4aux(words)");
    db.sql().execute("CREATE TABLE words_config AS SELECT 'mine'");
    db.backupTo(file("backup.db"));
    db.sql().execute("DELETE FROM words_config");
    db.restoreFrom(file("backup.db"));
    assertThat(rows(db, "SELECT DISTINCT term, c.* FROM terms, words_config c"))
        .containsExactly("'milk'|'mine'");
  }

  @Test
  public void anRTreeKeepsItsAuxiliaryColumnsThroughARestore() {
    assumeTrue("Few SQLites have such columns", BACK_END == BackEnd.JDBC);
    db.sql().execute("CREATE VIRTUAL TABLE boxes USING rtree(id, x0, x1, +label)");
    db.sql().execute("INSERT INTO boxes VALUES (7, 1, 2, 'a')");
    db.backupTo(file("backup.db"));
    db.restoreFrom(file("backup.db"));
    assertThat(rows(db, "SELECT id, label FROM boxes")).containsExactly("7|'a'");
  }

  @Test
  public void anInterruptedThreadStillCopiesAPrepackagedFile() {
    db.backupTo(file("packed.db"));
    Thread.currentThread().interrupt();
    try {
      // A channel closes itself if it is read on an interrupted thread.
      open(
          CofferNotebook.builder(driver(file("other.db")))
              .createFrom(
                  () -> Channels.newInputStream(FileChannel.open(file("packed.db").toPath()))));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  public void anOpenDatabaseWhoseNameEndsLikeAJournalIsNotDeleted() {
    Notebook travel = open(CofferNotebook.builder(driver(file("travel-journal"))));
    assertThrows(StorageException.class, () -> DatabaseFiles.delete(file("travel-journal")));
    assertThat(
            refusal(IllegalArgumentException.class, () -> travel.backupTo(file("travel-journal"))))
        .contains("own file");
  }
}
