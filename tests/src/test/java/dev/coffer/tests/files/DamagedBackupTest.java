package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.MigrationException;
import dev.coffer.Subscription;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.reliability.CofferBank;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;

/** Backups, restores and resets where a file is damaged or another app's. */
public class DamagedBackupTest extends WithNotebook {
  private void zeroPage(double share) throws IOException {
    long size = Long.parseLong(db.sql().query("PRAGMA page_size", row -> "" + row.get(0)).get(0));
    db.close();
    try (RandomAccessFile raw = new RandomAccessFile(file(), "rw")) {
      raw.seek((long) (raw.length() / size * share) * size);
      raw.write(new byte[(int) size]);
    }
    db = open(CofferNotebook::builder);
    notes = db.notes();
  }

  @Test
  public void aBackupOfDamageLeavesTheLastOneWhichThenRestoresOverIt() throws IOException {
    notes.insertAll(Note.many(5000));
    db.backupTo(file("backup.db"));
    zeroPage(0.5);
    Notebook other = open(CofferNotebook::builder);
    List<Long> counts = new CopyOnWriteArrayList<>();
    Subscription live =
        db.authors().all().observe().subscribe(authors -> counts.add((long) authors.size()));
    db.authors().insert(new Author(0, "Ada"));
    await(() -> counts.contains(1L));
    counts.clear();

    assertThrows(CorruptException.class, () -> db.backupTo(file("backup.db")));
    db.restoreFrom(file("backup.db"));

    await(() -> counts.contains(0L));
    live.close();
    other.notes().insert(new Note());
    assertThat(notes.all().list()).hasSize(5001);
    assertThat(rows(db, "PRAGMA integrity_check")).containsExactly("'ok'");
    assertThat(folder.getRoot().list((dir, name) -> name.contains(".tmp"))).isEmpty();
  }

  @Test
  public void aResetEmptiesADamagedFile() throws IOException {
    notes.insertAll(Note.many(5000));
    zeroPage(0.5);
    db.reset();

    notes.insert(Note.titled("new"));
    assertThat(titles()).containsExactly("new");
    assertThat(rows(db, "PRAGMA integrity_check")).containsExactly("'ok'");
  }

  @Test
  public void aRestoreThatFailsOverDamageLeavesTheFile() throws IOException {
    notes.insertAll(Note.many(5000));
    open(CofferBank.builder(driver(file("bank.db")))).close();
    zeroPage(0.5);

    assertThrows(MigrationException.class, () -> db.restoreFrom(file("bank.db")));
    assertThat(notes.get(1L).title).isEqualTo("note 0");
  }

  @Test
  public void anotherAppsFileIsRefusedThoughItSharesATable() {
    notes.insert(Note.titled("mine"));
    for (String table :
        List.of("note (pitch, octave)", "note (id INTEGER PRIMARY KEY, title TEXT)")) {
      DatabaseFiles.delete(file("other.db"));
      try (SqlConnection other = driver(file("other.db")).connect(Driver.Access.CREATE, false)) {
        other.execute("CREATE TABLE " + table, new Object[0]);
        other.execute("CREATE TABLE habit (name)", new Object[0]);
      }
      assertThat(refusal(MigrationException.class, () -> db.restoreFrom(file("other.db"))))
          .contains("another app's");
    }
    assertThat(titles()).containsExactly("mine");
  }

  @Test
  public void aBackupIsAsPrivateAsItsSource() throws IOException {
    for (String permissions : List.of("rw-r-----", "rw-------")) {
      Files.setPosixFilePermissions(file().toPath(), PosixFilePermissions.fromString(permissions));
      db.backupTo(file("backup.db"));
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(file("backup.db").toPath())))
          .isEqualTo(permissions);
    }
  }

  @Test
  public void aResetStartsFromThePrepackagedDatabaseAgain() {
    notes.insert(Note.titled("packed"));
    db.backupTo(file("packed.db"));
    Notebook seeded =
        open(CofferNotebook.builder(driver(file("seeded.db"))).createFrom(file("packed.db")));
    seeded.notes().insert(Note.titled("own"));
    seeded.reset();

    assertThat(Note.titles(seeded.notes().all().list())).containsExactly("packed");
  }
}
