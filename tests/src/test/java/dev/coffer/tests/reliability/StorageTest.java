package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.StoreListener;
import dev.coffer.WrongKeyException;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.Watch;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.Test;

public class StorageTest extends WithNotebook {
  private static Note large() {
    return Note.titled("x".repeat(200_000));
  }

  @Test
  public void aFullDiskLosesNothingAndLetsNoLaterStatementCommitAlone() {
    notes.insert(Note.titled("before"));
    db.sql()
        .execute(
            "PRAGMA max_page_count = "
                + (Long.parseLong(rows(db, "PRAGMA page_count").get(0)) + 5));
    assertThat(refusal(StorageException.class, () -> notes.insert(large())))
        .contains("test.db: the disk or the database is full");
    assertThrows(
        CofferException.class,
        () ->
            db.transaction(
                () -> {
                  notes.insert(Note.titled("first"));
                  assertThrows(
                      StorageException.class, () -> db.transaction(() -> notes.insert(large())));
                  notes.insert(Note.titled("second"));
                  notes.insertAll(List.of(large(), large()));
                }));
    assertThat(titles()).containsExactly("before");
    db.sql().execute("PRAGMA max_page_count = 1000000");
    assertThat(notes.insertAll(List.of(large(), large()))).hasSize(2);
  }

  @Test
  public void aFileThatCannotBeWrittenRefusesUntilItCan() {
    // File permissions do not bind root, so SQLite is told instead.
    db.sql().execute("PRAGMA query_only = ON");
    assertThat(refusal(StorageException.class, () -> notes.insertAll(Note.many(2))))
        .contains("it is read-only");
    db.sql().execute("PRAGMA query_only = OFF");
    assertThat(notes.insertAll(Note.many(2))).hasSize(2);
  }

  @Test
  public void sideFilesLeftReadOnlyFollowTheirDatabaseOnceItCanBeWritten() throws IOException {
    notes.insert(Note.titled("before"));
    db.close();
    // What SQLite leaves beside a file that was opened while it was read-only.
    Path index = Files.write(file("test.db-shm").toPath(), new byte[32_768]);
    Files.setPosixFilePermissions(index, PosixFilePermissions.fromString("r--r--r--"));

    Notebook again = open(CofferNotebook::builder);
    again.notes().insert(Note.titled("after"));

    assertThat(again.notes().count()).isEqualTo(2);
    // Root could have written regardless.
    assertThat(Files.getPosixFilePermissions(index)).contains(PosixFilePermission.OWNER_WRITE);
  }

  @Test
  public void aFolderThatCannotBeMadeIsNamed() throws IOException {
    Files.writeString(file("in the way").toPath(), "");
    assertThat(
            refusal(
                StorageException.class,
                () -> open(CofferNotebook.builder(driver(file("in the way/a.db"))))))
        .startsWith("Cannot create the folder " + file("in the way"));
    Files.delete(file("in the way").toPath());
    assertThat(open(CofferNotebook.builder(driver(file("in the way/a.db")))).notes().count())
        .isEqualTo(0);
  }

  @Test
  public void aDamagedFileIsNamedAndLeftAsItIsOrMovedAsideOnRequest() throws IOException {
    notes.insertAll(Note.many(5000));
    db.close();
    byte[] good = Files.readAllBytes(file().toPath());
    byte[] noise = new byte[good.length];
    new Random(4).nextBytes(noise);
    byte[] overwritten = good.clone();
    System.arraycopy(noise, 0, overwritten, good.length / 2, good.length / 4);
    for (byte[] bad :
        List.of(
            overwritten,
            Arrays.copyOf(good, good.length / 2),
            noise,
            "plain text\n".repeat(99).getBytes(StandardCharsets.UTF_8))) {
      Files.write(file().toPath(), bad);
      // Nothing tells noise from a file with another key.
      assertThat(
              refusal(
                  bad == noise && BACK_END.isEncrypted()
                      ? WrongKeyException.class
                      : CorruptException.class,
                  () -> {
                    try (Notebook damaged = open(CofferNotebook::builder)) {
                      damaged.notes().all().list();
                    }
                  }))
          .contains(file().getPath());
      // Before API 28, Android sets a journal mode as it opens a file, which shows in the 100 bytes
      // of the header.
      int from = BACK_END.isOldAndroid() ? 100 : 0;
      assertThat(
              Arrays.equals(
                  Files.readAllBytes(file().toPath()),
                  from,
                  (int) file().length(),
                  bad,
                  from,
                  bad.length))
          .isTrue();
    }
    assertThat(open(CofferNotebook.builder(driver()).moveAsideIfCorrupt()).notes().count())
        .isEqualTo(0);
    assertThat(Files.readString(file("test.db.corrupt-1").toPath())).startsWith("plain text");
  }

  @Test
  public void aCommitIsSyncedUnlessTheAppDeclinesAndAResetAlwaysIs() {
    assertThat(rows(db, "PRAGMA synchronous")).containsExactly("2");

    Notebook quick = open(CofferNotebook.builder(driver(file("quick.db"))).withoutCommitSync());
    assertThat(rows(quick, "PRAGMA synchronous")).containsExactly("1");
    statements.clear();
    quick.reset();
    assertThat(statements)
        .containsAtLeast("PRAGMA synchronous = FULL", "BEGIN", "COMMIT", "PRAGMA synchronous = 1")
        .inOrder();

    Notebook again = open(CofferNotebook.builder(driver()).withoutCommitSync().syncEveryCommit());
    assertThat(rows(again, "PRAGMA synchronous")).containsExactly("2");
  }

  @Test
  public void writesAfterARollbackThatFailedAreStored() {
    Set<String> failing = new HashSet<>();
    Driver real = BACK_END.file(file("other.db"));
    Driver driver =
        Watch.around(
            Driver.class,
            real,
            (method, args) -> {},
            result ->
                result instanceof SqlConnection connection
                    ? Watch.around(
                        SqlConnection.class,
                        connection,
                        (method, args) -> {
                          if (failing.remove(
                              method.equals("execute")
                                  ? ((String) args[0]).replaceAll(" coffer_.*", "")
                                  : method)) {
                            throw new OutOfMemoryError();
                          }
                        },
                        same -> same)
                    : result);
    Notebook store = open(CofferNotebook.builder(driver));
    Runnable half =
        () -> {
          store.notes().insert(Note.titled("half"));
          throw new OutOfMemoryError();
        };

    failing.add("rollback");
    assertThrows(OutOfMemoryError.class, () -> store.transaction(half));
    store.notes().insert(Note.titled("confirmed"));
    failing.add("ROLLBACK TO");
    assertThrows(
        CofferException.class,
        () ->
            store.transaction(
                () -> assertThrows(OutOfMemoryError.class, () -> store.transaction(half))));
    store.close();

    assertThat(failing).isEmpty();
    assertThat(Note.titles(open(CofferNotebook.builder(real)).notes().all().list()))
        .containsExactly("confirmed");
  }

  @Test
  public void aFileThatWasDeletedUnderTheStoreIsMadeAnewForTheNextWrite() {
    for (boolean connected : new boolean[] {false, true}) {
      // It is not watched, since on an old SQLite its first connection must stay open.
      Notebook second = open(CofferNotebook.builder(BACK_END.file(file())));
      second.notes().insert(Note.titled("cleared"));
      if (!connected) {
        db.closeIdleConnections();
      }
      Stream.of(folder.getRoot().listFiles()).forEach(File::delete);
      notes.insert(Note.titled("after"));
      second.notes().insert(Note.titled("second"));
      second.close();

      try (Notebook other = open(CofferNotebook::builder)) {
        assertThat(Note.titles(other.notes().all().list())).containsExactly("after", "second");
      }
    }
  }

  @Test
  public void aKeyInSqlReachesNoLogAndNoMessage() {
    List<String> seen = new ArrayList<>();
    Notebook store =
        closeLater(
            CofferNotebook.builder(driver())
                .allowMainThreadQueries()
                .logValues()
                .logger(seen::add)
                .open());
    for (String sql :
        List.of(
            "ATTACH ':memory:' AS main KEY 'secret'",
            "ATTACH ':memory:' AS o KEY 'a' 'secret'",
            "ATTACH 'file:o.db?key=secret' AS",
            "ATTACH ? AS o KEY 'secret'",
            "EXPLAIN ATTACH ':memory:' AS o KEY 'secret' x",
            "PRAGMA o.rekey = secret secret")) {
      for (Throwable failure = assertThrows(RuntimeException.class, () -> store.sql().execute(sql));
          failure != null;
          failure = failure.getCause()) {
        seen.add(failure.getMessage());
      }
    }
    assertThrows(
        CofferException.class,
        () -> store.sql().execute("ATTACH ':memory:' AS main KEY ?", "secret"));

    assertThat(seen.toString()).contains("AS main KEY ...");
    assertThat(seen.toString()).doesNotContain("secret");
  }

  @Test
  public void aFileIsMovedAsideOnlyForItsOwnDamageAndOnlyByAStoreThatCanReplaceIt()
      throws IOException {
    notes.insert(Note.titled("kept"));
    db.close();
    Files.writeString(file("bad.db").toPath(), "plain text\n".repeat(99));
    StoreListener<Notebook> importing =
        new StoreListener<>() {
          @Override
          public void onOpen(Notebook store) {
            store.restoreFrom(file("bad.db"));
          }
        };

    assertThat(
            refusal(
                CorruptException.class,
                () ->
                    open(
                        CofferNotebook.builder(driver()).moveAsideIfCorrupt().listener(importing))))
        .contains("bad.db");
    assertThrows(
        CorruptException.class,
        () -> open(CofferNotebook.builder(driver(file("bad.db"))).moveAsideIfCorrupt().readOnly()));

    assertThat(folder.getRoot().list((dir, name) -> name.contains("corrupt"))).isEmpty();
    assertThat(open(CofferNotebook::builder).notes().count()).isEqualTo(1);
  }

  @Test
  public void twoOpenersOfADamagedFileMoveItOnce() throws IOException {
    Files.writeString(file("bad.db").toPath(), "plain text\n".repeat(99));
    Driver real = BACK_END.file(file("bad.db"));
    AtomicBoolean overtaken = new AtomicBoolean();
    // The other opener does all its work just as this one has met the damage.
    Driver late =
        Watch.around(
            Driver.class,
            real,
            (method, args) -> {
              if (method.equals("connect") && !overtaken.getAndSet(true)) {
                open(CofferNotebook.builder(real).moveAsideIfCorrupt())
                    .notes()
                    .insert(Note.titled("first"));
                throw new CorruptException("damaged", null);
              }
            },
            result -> result);

    assertThat(open(CofferNotebook.builder(late).moveAsideIfCorrupt()).notes().count())
        .isEqualTo(1);
    assertThat(folder.getRoot().list((dir, name) -> name.contains("corrupt")))
        .asList()
        .containsExactly("bad.db.corrupt-1");
  }
}
