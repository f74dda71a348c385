package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.BusyException;
import dev.coffer.Callback;
import dev.coffer.CofferException;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.StoreListener;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;

/** Stores of one file take turns, in either journal mode. */
public class TurnsTest extends Behaviour {
  private Notebook open(boolean wal, long timeoutMillis) {
    StoreBuilder<Notebook> builder =
        CofferNotebook.builder(driver(file(wal + ".db")))
            .busyTimeout(timeoutMillis, TimeUnit.MILLISECONDS);
    return open(wal ? builder : builder.withoutWal());
  }

  @Test
  public void aStoreGetsInBetweenAnothersTransactions() {
    for (boolean wal : new boolean[] {true, false}) {
      Notebook busy = open(wal, 60_000);
      Notebook other = open(wal, 60_000);
      Thread[] waiter = new Thread[1];
      FutureTask<Note> write = new FutureTask<>(() -> other.notes().insert(Note.titled("other")));
      busy.transaction(
          () -> {
            busy.notes().insert(Note.titled("first"));
            waiter[0] = new Thread(write);
            waiter[0].start();
            await(() -> waiter[0].getState() == Thread.State.TIMED_WAITING);
          });
      busy.notes().insert(Note.titled("second"));

      await(write);
      assertThat(Note.titles(busy.notes().all().orderBy(NoteTable.ID.asc()).list()))
          .containsExactly("first", "other", "second")
          .inOrder();
    }
  }

  @Test
  public void aWaitForAnotherStoreEndsAtAnInterruptOrTheTimeout() {
    Notebook busy = open(true, 60_000);
    Notebook patient = open(true, 60_000);
    Notebook hasty = open(true, 20);
    busy.transaction(
        () -> {
          FutureTask<Boolean> write =
              new FutureTask<>(
                  () -> {
                    assertThat(
                            refusal(
                                CofferException.class, () -> patient.notes().insert(new Note())))
                        .startsWith("Interrupted");
                    return Thread.interrupted();
                  });
          Thread waiter = new Thread(write);
          waiter.start();
          waiter.interrupt();
          assertThat(await(write)).isTrue();
          assertThrows(
              BusyException.class, () -> await(elsewhere(() -> hasty.notes().insert(new Note()))));
        });

    assertThat(hasty.notes().count()).isEqualTo(0);
  }

  @Test
  public void anOpenerWaitsForAMigrationThatKeepsReadersOut() {
    open(CofferBank.builder(driver()).withoutWal()).found(10).close();
    List<Future<Long>> second = new ArrayList<>();
    StoreListener<Store> slow =
        new StoreListener<>() {
          @Override
          public void onProgress(String table, long done, long total) {
            if (done == total) {
              StoreBuilder<Bank.Next> builder =
                  CofferNext.builder(driver()).withoutWal().busyTimeout(1, TimeUnit.SECONDS);
              second.add(elsewhere(() -> open(builder).dao(Bank.Strict.class).count()));
              LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2500));
            }
          }
        };
    // With so small a cache the rebuild writes to the file, and so locks it whole.
    open(
        CofferNext.builder(driver())
            .withoutWal()
            .onConnect(connection -> connection.execute("PRAGMA cache_size = 1"))
            .listener(slow));

    assertThat(await(second.get(0))).isEqualTo(10);
  }

  @Test
  public void theLastStoreToCloseLeavesTheDatabaseAlone() {
    Notebook one = open(true, 1000);
    Notebook two = open(true, 1000);
    one.notes().insert(new Note());
    two.notes().insert(new Note());
    one.close();
    assertThat(file("true.db-coffer-lock").exists()).isTrue();
    two.close();
    assertThat(folder.getRoot().list((dir, name) -> name.contains("coffer"))).isEmpty();
  }

  @Test
  public void aCallThatWasAcceptedRunsThoughTheExecutorRefusesTheOneBefore() {
    Notebook[] store = new Notebook[1];
    CompletableFuture<Note> accepted = new CompletableFuture<>();
    Callback<Note> callback =
        new Callback<>() {
          @Override
          public void onResponse(Note note) {
            accepted.complete(note);
          }

          @Override
          public void onFailure(Throwable failure) {
            accepted.completeExceptionally(failure);
          }
        };
    Executor full =
        work -> {
          store[0]
              .call(() -> store[0].notes().insert(Note.titled("accepted")))
              .inBackground()
              .enqueue(callback);
          throw new RejectedExecutionException();
        };
    store[0] = open(CofferNotebook.builder(driver()).queryExecutor(full));

    assertThrows(
        RejectedExecutionException.class,
        () ->
            store[0].call(() -> store[0].notes().insert(Note.titled("refused"))).enqueue(callback));
    assertThat(await(accepted).title).isEqualTo("accepted");
    assertThat(store[0].notes().count()).isEqualTo(1);
  }

  @Test
  public void aWriteFromAWalkLetsTheStoreFinishThatWaitsForTheWalk() {
    Notebook walking = open(false, 5000);
    Notebook other = open(false, 5000);
    walking.notes().insertAll(Note.many(2));
    Semaphore committing = new Semaphore(0);
    List<Future<Note>> writes = new ArrayList<>();
    walking
        .notes()
        .all()
        .forEach(
            note -> {
              if (writes.isEmpty()) {
                writes.add(
                    elsewhere(
                        () ->
                            other.transactionResult(
                                () -> {
                                  committing.release();
                                  return other.notes().insert(new Note());
                                })));
                committing.acquireUninterruptibly();
                walking.notes().insert(new Note());
              }
            });

    await(writes.get(0));
    assertThat(walking.notes().count()).isEqualTo(4);
  }
}
