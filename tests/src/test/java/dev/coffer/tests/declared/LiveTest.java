package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeFalse;

import dev.coffer.BusyException;
import dev.coffer.MappingException;
import dev.coffer.Subscription;
import dev.coffer.tests.notebook.AuthorTable;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Tagging;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Before;
import org.junit.Test;

public class LiveTest extends WithDesk {
  private final List<Object> seen = new CopyOnWriteArrayList<>();

  /**
   * Queries run on the thread that causes them, so that each delivery, or the lack of one, is there
   * to assert at once.
   */
  @Before
  public void runInline() {
    db =
        open(
            CofferDesk.builder(driver())
                .queryExecutor(Runnable::run)
                .callbackExecutor(Runnable::run));
    notes = db.notes();
  }

  @Test
  public void eachCommitDeliversOnceAndARollbackNever() {
    Subscription subscription = notes.open().subscribe(seen::add);
    db.transaction(() -> Note.many(3).forEach(notes::insert));
    assertThrows(IOException.class, () -> notes.addThenFail(Note.titled("a")));
    db.transaction(
        () -> assertThrows(IOException.class, () -> notes.addThenFail(Note.titled("inner"))));
    db.authors().ensure("another table");
    notes.deleteById(99L);
    db.sql().execute("DELETE FROM note");
    subscription.close();
    notes.addTitled("unseen");
    assertThat(seen).containsExactly(0L, 3L, 0L).inOrder();
  }

  @Test
  public void aSubscriptionMadeInATransactionStartsWithWhatThatLeaves() {
    List<Long> afterCommit = new ArrayList<>();
    assertThrows(
        IllegalStateException.class,
        () ->
            db.transaction(
                () -> {
                  notes.addTitled("rolled back");
                  notes.open().subscribe(seen::add);
                  throw new IllegalStateException();
                }));
    assertThat(seen).containsExactly(0L);
    db.transaction(
        () -> {
          notes.addTitled("a");
          notes.open().subscribe(afterCommit::add);
          notes.addTitled("b");
        });
    assertThat(afterCommit).containsExactly(2L);
  }

  @Test
  public void cascadesTriggerChainsAndSubqueriesAreSeen() {
    db.sql().execute("CREATE TABLE inbox (text)");
    db.sql()
        .execute(
            "CREATE TRIGGER a AFTER INSERT ON inbox BEGIN INSERT INTO author VALUES (1, new.text); END");
    db.sql()
        .execute(
            "CREATE TRIGGER b AFTER INSERT ON author BEGIN INSERT INTO note (done, author_id) VALUES (0, new.id); END");
    notes.open().subscribe(seen::add);
    db.sql().execute("INSERT INTO inbox VALUES ('Ada')");
    List<Long> tagged = new ArrayList<>();
    notes.throughSubquery().subscribe(tagged::add);
    db.taggings().take(List.of(db.taggings().put(new Tagging(1, "t", 0))));
    db.authors().erase("Ada");
    assertThat(seen).containsExactly(0L, 1L, 0L).inOrder();
    assertThat(tagged).containsExactly(0L, 1L, 0L, 0L).inOrder();
  }

  @Test
  public void aSelectionIsObservedThroughItsJoins() {
    Note note = Note.titled("a");
    note.authorId = db.authors().ensure("Ada").id();
    notes.insert(note);
    notes
        .all()
        .select(NoteTable.AUTHOR_ID.join(AuthorTable.ID).get(AuthorTable.NAME))
        .observe()
        .subscribe(seen::add);
    db.sql().execute("UPDATE author SET name = 'Bob'");
    assertThat(seen).containsExactly(List.of("Ada"), List.of("Bob")).inOrder();
  }

  @Test
  public void aSubscriptionMadeDuringAWriteSeesItsCommit() {
    db.transaction(
        () -> {
          notes.addTitled("a");
          await(elsewhere(() -> notes.open().subscribe(seen::add)));
        });
    assertThat(seen).containsExactly(0L, 1L).inOrder();
  }

  @Test
  public void aSlowObserverGetsTheLatestValueAndNoBacklog() {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    Desk threaded = open(CofferDesk::builder);
    threaded
        .notes()
        .open()
        .inBackground()
        .subscribe(
            count -> {
              seen.add(count);
              gate.join();
            });
    await(() -> seen.size() == 1);
    Note.many(50).forEach(threaded.notes()::insert);
    gate.complete("");
    await(() -> seen.contains(50L));
    assertThat(seen).containsExactly(0L, 50L);
  }

  @Test
  public void observersThatBlockInTheBackgroundHoldUpNoRead() {
    Desk threaded = open(CofferDesk.builder(driver(file("threaded.db"))));
    CountDownLatch allStarted = new CountDownLatch(12);
    CompletableFuture<Object> gate = new CompletableFuture<>();
    for (int i = 0; i < 12; i++) {
      threaded
          .notes()
          .open()
          .inBackground()
          .subscribe(
              count -> {
                allStarted.countDown();
                gate.join();
                seen.add(count);
              });
    }
    await(() -> allStarted.getCount() == 0);
    assertThat(WithDesk.outcome(threaded.notes().all().countCall())).isEqualTo(0L);
    threaded.notes().addTitled("a");
    gate.complete("");
    await(() -> Collections.frequency(seen, 1L) == 12);
  }

  @Test
  public void writesPayNothingWhileNobodyObserves() {
    notes.open().subscribe(seen::add).close();
    notes.addTitled("a");
    Subscription subscription = notes.open().subscribe(seen::add);
    notes.addTitled("b");
    subscription.close();
    notes.addTitled("c");
    statements.clear();
    notes.deleteById(1L);
    assertThat(statements).hasSize(1);
    db.transaction(
        () ->
            assertThat(rows(db, "SELECT name FROM sqlite_temp_master WHERE type = 'trigger'"))
                .isEmpty());
  }

  @Test
  public void aFailureEndsTheSubscription() {
    notes.all().observe().subscribe(list -> seen.add(list.size()), seen::add);
    db.sql().execute("INSERT INTO note (done) VALUES ('maybe')");
    notes.deleteAll();
    assertThat(seen).hasSize(2);
    assertThat(seen.get(1)).isInstanceOf(MappingException.class);
  }

  @Test
  public void anotherConnectionsCommitsAreSeenOnRequest() {
    notes.open().pollingEvery(5, TimeUnit.MILLISECONDS).subscribe(seen::add);
    await(() -> seen.contains(0L));
    open(CofferDesk::builder).notes().addTitled("a");
    await(() -> seen.contains(1L));
    assertThat(seen.get(0)).isEqualTo(0L);
  }

  @Test
  public void aReloadThatHasToWaitForTheWriterIsLateAndNotLost() {
    Desk slow =
        open(
            CofferDesk.builder(watch.over(BACK_END.inMemory()))
                .busyTimeout(5, TimeUnit.MILLISECONDS));
    slow.transaction(
        () -> {
          slow.notes().addTitled("a");
          slow.notes().open().inBackground().subscribe(seen::add, seen::add);
          assertThrows(BusyException.class, () -> await(elsewhere(slow.notes()::count)));
          assertThrows(BusyException.class, () -> await(elsewhere(slow.notes()::count)));
        });
    await(() -> !seen.isEmpty());
    assertThat(seen.get(0)).isEqualTo(1L);
  }

  @Test
  public void aWriteReturnsThoughTheExecutorRefusesItsObserver() {
    AtomicBoolean shutDown = new AtomicBoolean();
    Executor executor =
        task -> {
          if (shutDown.get()) {
            throw new RejectedExecutionException();
          }
          task.run();
        };
    Desk desk =
        open(CofferDesk.builder(driver()).queryExecutor(executor).callbackExecutor(executor));
    desk.notes().open().subscribe(seen::add, seen::add);
    shutDown.set(true);
    desk.notes().insert(Note.titled("a"));
    await(() -> seen.size() == 2);
    assertThat(seen.get(1)).isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  public void aPollingQueryDoesNotWaitForTheWriterToStart() {
    assumeFalse("Its readers wait for a writer", BACK_END.isOldAndroid());
    Desk desk = open(CofferDesk.builder(driver()).busyTimeout(1, TimeUnit.HOURS));
    desk.transaction(
        () -> {
          await(
              elsewhere(
                  () ->
                      desk.notes()
                          .open()
                          .inBackground()
                          .pollingEvery(1, TimeUnit.HOURS)
                          .subscribe(seen::add)));
          await(() -> !seen.isEmpty());
        });
  }
}
