package dev.coffer.tests.threads;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.Watch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.junit.Test;

public class TransactionTest extends WithNotebook {
  private void addThenFail(String title) {
    notes.insert(Note.titled(title));
    throw new ArithmeticException();
  }

  @Test
  public void anInnerFailureUndoesOnlyItself() {
    db.transaction(
        () -> {
          notes.insert(Note.titled("before"));
          assertThrows(
              ArithmeticException.class,
              () ->
                  db.transaction(
                      () -> {
                        db.transaction(() -> notes.insert(Note.titled("deep")));
                        addThenFail("inner");
                      }));
          notes.insert(Note.titled("after"));
        });
    assertThat(titles()).containsExactly("before", "after");
  }

  @Test
  public void anOuterFailureUndoesEverything() {
    assertThrows(
        ArithmeticException.class,
        () ->
            db.transaction(
                () -> {
                  db.transaction(() -> notes.insert(Note.titled("inner")));
                  addThenFail("outer");
                }));
    assertThat(titles()).isEmpty();
  }

  @Test
  public void aCheckedExceptionRollsBackAndBecomesTheCause() {
    IOException cause = new IOException();
    assertThat(
            assertThrows(
                CofferException.class,
                () ->
                    db.transactionResult(
                        () -> {
                          notes.insert(Note.titled("a"));
                          throw cause;
                        })))
        .hasCauseThat()
        .isSameInstanceAs(cause);
    assertThat(db.transactionResult(notes::count)).isEqualTo(0);
  }

  @Test
  public void aReaderNeitherWaitsForTheWriterNorSeesItsWork() {
    notes.insert(Note.titled("old"));
    db.transaction(
        () -> {
          notes.insert(Note.titled("new"));
          assertThat(titles()).containsExactly("old", "new");
          assertThat(await(elsewhere(this::titles))).containsExactly("old");
        });
    assertThat(await(elsewhere(this::titles))).containsExactly("old", "new");
  }

  @Test
  public void waitingInATransactionForAnotherThreadsWriteEndsInAnExplanation() {
    Notebook quick = open(CofferNotebook.builder(driver()).busyTimeout(50, TimeUnit.MILLISECONDS));
    quick.transaction(
        () ->
            assertThat(
                    refusal(
                        BusyException.class,
                        () -> await(elsewhere(() -> quick.notes().insert(Note.titled("a"))))))
                .contains("must not wait for another thread's write"));
    assertThat(titles()).isEmpty();
  }

  @Test
  public void waitingForAnotherConnectionEndsInABusyException() {
    Notebook quick = open(CofferNotebook.builder(driver()).busyTimeout(50, TimeUnit.MILLISECONDS));
    db.transaction(
        () ->
            assertThat(
                    refusal(
                        BusyException.class,
                        () -> await(elsewhere(() -> quick.notes().insertAll(Note.many(2))))))
                .contains("test.db locked"));
    assertThat(quick.notes().insertAll(Note.many(2))).hasSize(2);
  }

  @Test
  public void nothingCommitsAloneAfterSqliteHasRolledBack() {
    db.authors().insert(new Author(1, "Ada"));
    CofferException e =
        assertThrows(
            CofferException.class,
            () ->
                db.transaction(
                    () -> {
                      notes.insert(Note.titled("before"));
                      assertThrows(
                          ConstraintException.class,
                          () ->
                              db.sql().execute("INSERT OR ROLLBACK INTO author VALUES (1, 'Bob')"));
                      notes.insert(Note.titled("after"));
                    }));
    assertThat(e).hasMessageThat().startsWith("SQLite rolled this transaction back");
    notes.insertAll(Note.many(2));
    assertThat(titles()).containsExactly("note 0", "note 1");
  }

  @Test
  public void forEachSeesTheRowsAsTheyWereWhileItWrites() {
    notes.insertAll(Note.many(5));
    Runnable copyAll = () -> notes.all().forEach(note -> notes.insert(Note.titled(note.title)));
    copyAll.run();
    db.transaction(copyAll);
    assertThat(notes.count()).isEqualTo(20);
  }

  @Test
  public void aClosedStoreRefusesWork() {
    assertThrows(IllegalStateException.class, () -> db.transaction(db::close));
    db.close();
    assertThat(refusal(IllegalStateException.class, notes::count))
        .isEqualTo("This store is closed. Open it again.");
  }

  @Test
  public void aLoggerThatThrowsAtTheCommitUndoesNothing() {
    Notebook logged =
        closeLater(
            CofferNotebook.builder(driver())
                .allowMainThreadQueries()
                .logger(
                    line -> {
                      if (line.endsWith("COMMIT")) {
                        throw new ArithmeticException();
                      }
                    })
                .open());
    Note note = Note.titled("a");

    assertThrows(
        ArithmeticException.class, () -> logged.transaction(() -> logged.notes().insert(note)));

    assertThat(notes.get(note.id).title).isEqualTo("a");
  }

  @Test
  public void aWalkWhoseRowsCouldNotBeReadAheadFailsInsteadOfEndingEarly() {
    notes.insertAll(Note.many(10));
    AtomicInteger rowsLeft = new AtomicInteger(Integer.MAX_VALUE);
    BiConsumer<String, Object[]> failing =
        (method, args) -> {
          if (method.equals("next") && rowsLeft.decrementAndGet() == 0) {
            throw new StorageException("The disk failed.");
          }
        };
    UnaryOperator<Object> cursors =
        result ->
            result instanceof SqlCursor cursor
                ? Watch.around(SqlCursor.class, cursor, failing, same -> same)
                : result;
    Notebook frail =
        open(
            CofferNotebook.builder(
                Watch.around(
                    Driver.class,
                    driver(),
                    (method, args) -> {},
                    result ->
                        result instanceof SqlConnection connection
                            ? Watch.around(
                                SqlConnection.class, connection, (method, args) -> {}, cursors)
                            : result)));
    Receiver<Note> writeRegardless =
        note -> {
          if (note.id == 1) {
            rowsLeft.set(3);
            assertThrows(StorageException.class, () -> frail.notes().update(note));
          }
        };

    assertThrows(
        StorageException.class,
        () -> frail.transaction(() -> frail.notes().all().forEach(writeRegardless)));
  }

  @Test
  public void aWalkUnderWayGoesOnWritingWhileTheStoreCloses() {
    notes.insertAll(Note.many(3));
    List<Future<Boolean>> closing = new ArrayList<>();

    notes
        .all()
        .forEach(
            note -> {
              if (closing.isEmpty()) {
                closing.add(
                    elsewhere(
                        () -> {
                          db.close();
                          return true;
                        }));
                await(db::isClosed);
              }
              notes.delete(note);
            });

    assertThat(await(closing.get(0))).isTrue();
    assertThat(open(CofferNotebook::builder).notes().count()).isEqualTo(0);
  }

  @Test
  public void connectingIsTriedUntilTheTimeout() {
    AtomicInteger refusals = new AtomicInteger(3);
    Driver locked =
        Watch.around(
            Driver.class,
            driver(),
            (method, args) -> {
              if (method.equals("connect") && refusals.getAndDecrement() > 0) {
                throw new BusyException("locked");
              }
            },
            result -> result);

    assertThat(open(CofferNotebook.builder(locked)).notes().count()).isEqualTo(0);

    refusals.set(Integer.MAX_VALUE);
    assertThrows(
        BusyException.class,
        () -> open(CofferNotebook.builder(locked).busyTimeout(20, TimeUnit.MILLISECONDS)));
  }
}
