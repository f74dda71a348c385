package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.jdbc.internal.JdbcConnection;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;

/** What may be done to the files of an open store, and what stays in them. */
public class OpenFileTest extends WithNotebook {
  private Notebook other() {
    return open(CofferNotebook.builder(driver(file("other.db"))));
  }

  @Test
  public void anOpenFileIsNeitherDeletedNorReplaced() throws IOException {
    notes.insert(Note.titled("kept"));
    File alias =
        new File(
            Files.createSymbolicLink(file("link").toPath(), folder.getRoot().toPath()).toFile(),
            "test.db");
    for (File name : List.of(file(), alias, file("test.db-wal"))) {
      assertThat(refusal(StorageException.class, () -> DatabaseFiles.delete(name)))
          .contains("Close the store first");
    }
    Files.delete(file("link").toPath());
    assertThat(refusal(StorageException.class, () -> other().backupTo(file())))
        .contains("a store has it open");
    db.closeIdleConnections();
    refusal(StorageException.class, () -> DatabaseFiles.delete(file()));
    assertThat(titles()).containsExactly("kept");
    db.close();
    assertThat(DatabaseFiles.delete(file())).isTrue();
  }

  private long locksOn(File file) throws IOException {
    String inode = ":" + Files.getAttribute(file.toPath(), "unix:ino") + " ";
    return Files.readAllLines(Path.of("/proc/locks")).stream()
        .filter(line -> line.contains(inode))
        .count();
  }

  @Test
  public void readingAnOpenFileKeepsItsLocks() throws IOException {
    assumeTrue(new File("/proc/locks").canRead());
    notes.insert(Note.titled("first"));
    db.sql().execute("VACUUM");
    assertThat(locksOn(file())).isGreaterThan(0);
    Notebook restored = other();
    restored.restoreFrom(file());
    assertThat(restored.notes().count()).isEqualTo(1);
    assertThat(locksOn(file())).isGreaterThan(0);
  }

  @Test
  public void readingAFileThatOtherCodeHasOpenKeepsItsLocks() throws IOException {
    assumeTrue(new File("/proc/locks").canRead());
    notes.insert(Note.titled("first"));
    File seed = file("seed.db");
    db.backupTo(seed);
    try (SqlConnection foreign = driver(seed).connect(Driver.Access.WRITE, false)) {
      foreign.begin(true);
      assertThat(
              open(CofferNotebook.builder(driver(file("new.db"))).createFrom(seed)).notes().count())
          .isEqualTo(1);
      assertThat(locksOn(seed)).isGreaterThan(0);
      foreign.rollback();
    }
  }

  @Test
  public void aResetLeavesNoTextInAnyFile() throws IOException {
    for (Notebook store :
        List.of(db, open(CofferNotebook.builder(driver(file("plain.db"))).withoutWal()))) {
      store
          .notes()
          .insertAll(
              Stream.generate(() -> Note.titled("private words ".repeat(15))).limit(500).toList());
      store.notes().where(NoteTable.ID.gt(100L)).delete();
      store.reset();
    }
    for (File file : folder.getRoot().listFiles()) {
      assertWithMessage(file.getName())
          .that(BACK_END.contentOf(file).contains("private words"))
          .isFalse();
    }
  }

  @Test
  public void vacuumGivesTheSpaceBack() {
    notes.insertAll(Stream.generate(() -> Note.titled("x".repeat(100_000))).limit(60).toList());
    notes.deleteAll();
    db.sql().execute("VACUUM");
    assertThat(file().length() + file("test.db-wal").length()).isLessThan(500_000);
  }

  @Test
  public void theLogStaysBoundedWhileReadsOverlap() {
    Note note = notes.insert(Note.titled(""));
    AtomicBoolean writing = new AtomicBoolean(true);
    AtomicInteger started = new AtomicInteger();
    // Each read ends only once the other thread's next one has begun.
    Callable<Boolean> reader =
        () -> {
          while (writing.get()) {
            notes
                .all()
                .forEach(
                    row -> {
                      int own = started.incrementAndGet();
                      await(() -> started.get() > own || !writing.get());
                    });
          }
          return true;
        };
    List<Future<Boolean>> readers = List.of(elsewhere(reader), elsewhere(reader));
    long largest = 0;
    try {
      await(() -> started.get() > 1);
      for (int i = 0; i < 600; i++) {
        note.title = String.valueOf(i % 10).repeat(100_000);
        notes.update(note);
        largest = Math.max(largest, file("test.db-wal").length());
      }
    } finally {
      writing.set(false);
    }
    readers.forEach(Behaviour::await);
    assertThat(largest).isLessThan(40 << 20);
  }

  @Test
  public void anIndexThatAnotherSqliteBuiltIsNoDamage() throws IOException {
    // Only there does lower know other letters than ASCII, and an index take an expression.
    assumeTrue(BACK_END.isPlatform() && !BACK_END.isOldAndroid());
    notes.insert(Note.titled("\u00c9cole"));
    db.sql().execute("CREATE INDEX by_title ON note (trim (title))");
    db.backupTo(file("seed.db"));
    // This leaves the index as a desktop's lower would have built it.
    String bytes = Files.readString(file("seed.db").toPath(), StandardCharsets.ISO_8859_1);
    Files.writeString(
        file("seed.db").toPath(),
        bytes.replace("(trim (title))", "(lower(title))"),
        StandardCharsets.ISO_8859_1);
    Notebook copy =
        open(CofferNotebook.builder(driver(file("new.db"))).createFrom(file("seed.db")));
    assertThat(rows(copy, "SELECT id FROM note WHERE lower(title) = ?", "\u00e9cole"))
        .containsExactly("1");
    db.restoreFrom(file("seed.db"));
    assertThat(notes.deleteAll()).isEqualTo(1);
  }

  @Test
  public void rowsThatAreReadAheadNeedNoTemporaryFolder() {
    notes.insertAll(Stream.generate(() -> Note.titled("x".repeat(100_000))).limit(60).toList());
    assumeTrue(new File("/proc/self/fd").isDirectory());
    List<String> open = new ArrayList<>();
    db.transaction(
        () ->
            notes
                .all()
                .forEach(
                    note -> {
                      notes.deleteById(note.id);
                      for (File descriptor :
                          note.id == 1 ? new File("/proc/self/fd").listFiles() : new File[0]) {
                        try {
                          open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                        } catch (IOException closedMeanwhile) {
                          open.add("");
                        }
                      }
                    }));
    assertThat(open.stream().filter(path -> path.contains(".rows")).distinct().toList().toString())
        .matches(
            "\\["
                + Pattern.quote(folder.getRoot().getPath())
                + "/test.db-coffer-\\d+\\.rows \\(deleted\\)]");
  }

  @Test
  public void aWindowsShareIsPartOfThePath() throws ReflectiveOperationException {
    java.lang.reflect.Method location =
        JdbcConnection.class.getDeclaredMethod("location", java.net.URI.class);
    location.setAccessible(true);
    assertThat(location.invoke(null, java.net.URI.create("file://server/share/a%20b.db")))
        .isEqualTo("file:////server/share/a%20b.db");
    assertThat(location.invoke(null, java.net.URI.create("file:///C:/a.db")))
        .isEqualTo("file:///C:/a.db");
  }
}
