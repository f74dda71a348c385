package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import android.database.sqlite.SQLiteDatabase;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.android.AndroidDriver;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class SharedDatabaseTest extends Behaviour {
  private static final List<Long> MANY_KEYS = LongStream.range(0, 2000).boxed().toList();

  @Before
  public void onAndroidOnly() {
    // These are Android's own classes.
    assumeTrue(BACK_END.isPlatform());
  }

  @Test
  public void aDatabaseThatEnforcesNoForeignKeysIsRefusedUnchanged() {
    try (SQLiteDatabase app = SQLiteDatabase.openOrCreateDatabase(file(), null)) {
      assertThat(
              refusal(
                  IllegalStateException.class,
                  () -> open(CofferNotebook.builder(AndroidDriver.wrap(app)))))
          .contains("setForeignKeyConstraintsEnabled(true)");
      assertThat(
              android.database.DatabaseUtils.queryNumEntries(app, "sqlite_master", "name = 'note'"))
          .isEqualTo(0);
    }
  }

  /**
   * Runs a trial with and without a pool. Not on the main thread, which Android gives the writing
   * connection anyway.
   */
  private void onEachKind(BiConsumer<SQLiteDatabase, Notebook> trial) {
    for (boolean pooled : new boolean[] {false, true}) {
      await(
          elsewhere(
              () -> {
                try (SQLiteDatabase app =
                    SQLiteDatabase.openOrCreateDatabase(file(pooled + ".db"), null)) {
                  if (pooled) {
                    app.enableWriteAheadLogging();
                  }
                  app.setForeignKeyConstraintsEnabled(true);
                  app.setVersion(40);
                  Stream.of(
                          "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT)",
                          "CREATE TABLE own (author REFERENCES author ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED)",
                          "INSERT INTO author VALUES (1, 'Ada')",
                          "INSERT INTO own VALUES (1)")
                      .forEach(app::execSQL);
                  try (Notebook db =
                      open(
                          CofferNotebook.builder(watch.over(AndroidDriver.wrap(app)))
                              .callbackExecutor(Runnable::run))) {
                    trial.accept(app, db);
                  }
                  assertThat(app.inTransaction()).isFalse();
                  assertThat(app.getVersion()).isEqualTo(40);
                }
                return true;
              }));
    }
  }

  /** Returns what another connection sees, and so what is committed. */
  private static long committedNotes(SQLiteDatabase app) {
    try (SQLiteDatabase other =
        SQLiteDatabase.openDatabase(app.getPath(), null, SQLiteDatabase.OPEN_READONLY)) {
      return android.database.DatabaseUtils.queryNumEntries(other, "note");
    }
  }

  @Test
  public void theOwnersRowsAndForeignKeysOutlastAMigration() {
    onEachKind(
        (app, db) -> {
          assertThat(rows(db, "SELECT * FROM own")).containsExactly("1");
          db.authors().deleteAll();
          assertThat(rows(db, "SELECT * FROM own")).isEmpty();
        });
  }

  @Test
  public void writesJoinTheOwnersTransaction() {
    onEachKind(
        (app, db) -> {
          app.beginTransaction();
          db.notes().insertAll(Note.many(20));
          app.endTransaction();
          assertThat(db.notes().count()).isEqualTo(0);

          app.beginTransaction();
          db.notes().insertAll(Note.many(20));
          assertThrows(
              ArithmeticException.class,
              () ->
                  db.transaction(
                      () -> {
                        db.notes().deleteAll();
                        throw new ArithmeticException();
                      }));
          app.setTransactionSuccessful();
          app.endTransaction();
          assertThat(committedNotes(app)).isEqualTo(20);
        });
  }

  @Test
  public void temporaryTablesAreFoundEveryTime() {
    onEachKind(
        (app, db) -> {
          db.notes().insertAll(Note.many(1200));
          for (int i = 0; i < 3; i++) {
            assertThat(db.notes().findAll(MANY_KEYS)).hasSize(1200);
            List<Note> walked = new ArrayList<>();
            db.notes().where(NoteTable.ID.in(MANY_KEYS)).forEach(walked::add);
            assertThat(walked).hasSize(1200);
          }
        });
  }

  @Test
  public void writesAfterAFailedCommitAreCommitted() {
    onEachKind(
        (app, db) -> {
          assertThrows(
              ConstraintException.class,
              () -> db.transaction(() -> db.sql().execute("INSERT INTO own VALUES (7)")));
          db.sql().execute("INSERT INTO note (title, done) VALUES ('a', 0)");
          assertThat(committedNotes(app)).isEqualTo(1);
        });
  }

  @Test
  public void aFailedTransactionOfTheOwnersInsideOursFailsOurs() {
    onEachKind(
        (app, db) -> {
          Note note = Note.titled("a");
          assertThat(
                  refusal(
                      CofferException.class,
                      () ->
                          db.transaction(
                              () -> {
                                db.notes().insert(note);
                                app.beginTransaction();
                                app.endTransaction();
                              })))
              .contains("without setTransactionSuccessful()");
          assertThat(note.id).isEqualTo(0);
          assertThat(db.notes().count()).isEqualTo(0);
        });
  }

  @Test
  public void theOwnersTransactionsAreRealDuringAWalk() {
    onEachKind(
        (app, db) -> {
          db.notes().insertAll(Note.many(2));
          db.notes()
              .all()
              .forEach(
                  note -> {
                    app.beginTransaction();
                    app.execSQL("DELETE FROM note");
                    app.endTransaction();
                  });
          assertThat(db.notes().count()).isEqualTo(2);
        });
  }

  @Test
  public void theRestOfTheOwnersTransactionDoesNotCommitAfterSqliteHasRolledBack() {
    onEachKind(
        (app, db) -> {
          app.beginTransaction();
          db.notes().insert(Note.titled("before"));
          assertThrows(
              ConstraintException.class,
              () ->
                  db.transaction(
                      () -> db.sql().execute("INSERT OR ROLLBACK INTO author VALUES (1, 'twin')")));
          db.notes().insert(Note.titled("after"));
          app.setTransactionSuccessful();
          app.endTransaction();
          assertThat(committedNotes(app)).isEqualTo(0);
        });
  }

  @Test
  public void anotherThreadsWriteDoesNotStallTheOwnersTransaction() {
    onEachKind(
        (app, db) -> {
          app.beginTransaction();
          FutureTask<Note> write = new FutureTask<>(() -> db.notes().insert(Note.titled("second")));
          Thread other = new Thread(write);
          other.start();
          await(() -> other.getState() == Thread.State.TIMED_WAITING);
          db.notes().insert(Note.titled("first"));
          app.setTransactionSuccessful();
          app.endTransaction();
          assertThat(await(write).id).isEqualTo(2);
        });
  }

  @Test
  public void aLiveQueryOutlastsTheOwnersRollback() {
    onEachKind(
        (app, db) -> {
          AtomicInteger authors = new AtomicInteger(-1);
          AtomicInteger notes = new AtomicInteger(-1);
          db.authors().all().observe().subscribe(all -> authors.set(all.size()));
          await(() -> authors.get() == 1);
          db.authors().insert(new Author(0, "Bob"));
          db.notes().all().observe().subscribe(all -> notes.set(all.size()));
          await(() -> notes.get() == 0);

          app.beginTransaction();
          db.notes().insert(Note.titled("undone"));
          app.endTransaction();

          for (int i = 1; i <= 3; i++) {
            int expected = i;
            db.notes().insert(Note.titled("a"));
            await(() -> notes.get() == expected);
          }
        });
  }

  @Test
  public void aMigrationLeavesOtherThreadsTheirForeignKeys() {
    onEachKind(
        (app, db) -> {
          AtomicBoolean done = new AtomicBoolean();
          Future<Set<Long>> seen =
              elsewhere(
                  () -> {
                    Set<Long> settings = new HashSet<>();
                    do {
                      app.beginTransaction();
                      settings.add(
                          android.database.DatabaseUtils.longForQuery(
                              app, "PRAGMA foreign_keys", null));
                      app.endTransaction();
                    } while (!done.get());
                    return settings;
                  });
          for (int i = 0; i < 5; i++) {
            app.execSQL("UPDATE coffer_meta SET fingerprint = ''");
            open(CofferNotebook.builder(AndroidDriver.wrap(app))).close();
          }
          done.set(true);
          assertThat(await(seen)).containsExactly(1L);
        });
  }

  @Test
  public void theOwnersTablesAreBackedUpButNeverReplaced() {
    onEachKind(
        (app, db) -> {
          db.backupTo(file("backup.db"));
          assertThat(refusal(IllegalStateException.class, db::reset))
              .contains("shares this database");
          assertThrows(IllegalStateException.class, () -> db.restoreFrom(file("backup.db")));
          try (Notebook backup = open(CofferNotebook.builder(driver(file("backup.db"))))) {
            assertThat(rows(backup, "SELECT * FROM own")).containsExactly("1");
          }
        });
  }

  @Test
  public void aReadOnlyDatabaseGivesSnapshots() {
    try (Notebook db = open(CofferNotebook.builder(driver()).withoutWal())) {
      db.notes().insertAll(Note.many(3));
    }
    try (SQLiteDatabase app =
            SQLiteDatabase.openDatabase(file().getPath(), null, SQLiteDatabase.OPEN_READONLY);
        Notebook db = open(CofferNotebook.builder(AndroidDriver.wrap(app)).readOnly())) {
      assertThat(db.notes().all().page(1, 2).total()).isEqualTo(3);
    }
  }

  @Test
  public void damageIsReportedThoughTheOwnersHandlerClosesTheDatabase() throws IOException {
    try (SQLiteDatabase app =
            enforcingForeignKeys(SQLiteDatabase.openOrCreateDatabase(file(), null));
        Notebook db = open(CofferNotebook.builder(AndroidDriver.wrap(app)))) {
      db.notes().insertAll(Note.many(5000));
    }
    byte[] damaged = Files.readAllBytes(file().toPath());
    Arrays.fill(damaged, damaged.length / 2, damaged.length, (byte) 0x55);
    List<Consumer<Notebook>> uses =
        List.of(
            db -> db.notes().all().list(),
            db -> db.notes().all().forEach(note -> {}),
            db -> db.notes().findAll(LongStream.range(0, 5000).boxed().toList()),
            db -> db.notes().insert(Note.titled("a")),
            db -> db.transaction(() -> db.transaction(() -> db.notes().all().list())),
            db -> db.transaction(() -> db.notes().insert(Note.titled("a"))));
    for (int i = 0; i < uses.size(); i++) {
      Consumer<Notebook> use = uses.get(i);
      File file = Files.write(file(i + ".db").toPath(), damaged).toFile();
      try (SQLiteDatabase app =
              enforcingForeignKeys(
                  SQLiteDatabase.openOrCreateDatabase(
                      file.getPath(), null, SQLiteDatabase::close));
          Notebook db = open(CofferNotebook.builder(AndroidDriver.wrap(app)))) {
        assertThat(refusal(CorruptException.class, () -> use.accept(db))).contains(file.getPath());
        assertThat(refusal(StorageException.class, db.notes()::count)).contains("wrap it again");
      }
    }
  }

  private static SQLiteDatabase enforcingForeignKeys(SQLiteDatabase app) {
    app.setForeignKeyConstraintsEnabled(true);
    return app;
  }
}
