package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.ConstraintException;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;

public class CallTest extends WithDesk {
  @Test
  public void aCallRunsOnlyWhenAsked() {
    Call<Integer> add = notes.addLater(Note.many(2));
    assertThat(notes.count()).isEqualTo(0);
    assertThat(add.execute()).isEqualTo(2);
    assertThat(outcome(notes.countLater())).isEqualTo(2L);
    assertThat(outcome(add)).isInstanceOf(ConstraintException.class);
  }

  @Test
  public void aCallOfThrowableYieldsTheFailureOrNull() {
    assertThat(notes.tryToAdd(Note.withId(1, "a")).execute()).isNull();
    assertThat(notes.tryToAdd(Note.withId(1, "a")).execute())
        .isInstanceOf(ConstraintException.class);
  }

  @Test
  public void enqueuedWritesRunInOrderAndCloseFinishesThem() {
    List<Object> outcomes = new CopyOnWriteArrayList<>();
    List<Note> all = Note.many(200);
    all.forEach(note -> notes.addLater(List.of(note)).enqueue(into(outcomes)));
    db.close();
    assertThat(
            Note.titles(open(CofferDesk::builder).notes().all().orderBy(NoteTable.ID.asc()).list()))
        .isEqualTo(Note.titles(all));
    await(() -> outcomes.size() == 200);
    assertThat(outcome(notes.countLater())).isInstanceOf(IllegalStateException.class);
  }

  @Test
  public void aCallCanCloseItsOwnStore() {
    CompletableFuture<Object> gate = blockWrites();
    List<Object> outcomes = new CopyOnWriteArrayList<>();
    db.call(
            () -> {
              db.close();
              return "closed";
            })
        .enqueue(into(outcomes));
    notes.addLater(Note.many(1)).enqueue(into(outcomes));
    gate.complete("");
    await(() -> outcomes.size() == 2);
    assertThat(outcomes).containsExactly(1, "closed");
  }

  @Test
  public void aCancelledCallNeitherRunsNorAnswers() {
    CompletableFuture<Object> gate = blockWrites();
    List<Object> outcomes = new CopyOnWriteArrayList<>();
    Call<Integer> add = notes.addLater(Note.many(1));
    add.enqueue(into(outcomes));
    add.cancel();
    gate.complete("");
    assertThat(outcome(db.call(notes::count))).isEqualTo(0L);
    assertThat(outcomes).isEmpty();
    assertThrows(CancellationException.class, add::execute);
  }

  @Test
  public void callbacksArriveOnTheMainThreadOrTheChosenExecutor() {
    List<Thread> threads = new CopyOnWriteArrayList<>();
    Callback<Long> noteThread =
        new Callback<>() {
          @Override
          public void onResponse(Long value) {
            threads.add(Thread.currentThread());
          }

          @Override
          public void onFailure(Throwable failure) {
            throw new AssertionError(failure);
          }
        };
    closeLater(CofferDesk.open(driver())).notes().countLater().enqueue(noteThread);
    await(() -> threads.size() == 1);
    assertThat(threads.get(0) == Thread.currentThread()).isEqualTo(BACK_END.isAndroid());
    open(CofferDesk.builder(driver()).callbackExecutor(task -> new Thread(task, "chosen").start()))
        .notes()
        .countLater()
        .enqueue(noteThread);
    await(() -> threads.size() == 2);
    assertThat(threads.get(1).getName()).isEqualTo("chosen");
  }

  @Test
  public void idleThreadsEndWhileTheStoreIsOpen() {
    Thread worker = (Thread) outcome(db.call(Thread::currentThread));
    await(() -> !worker.isAlive());
    assertThat(outcome(notes.countLater())).isEqualTo(0L);
  }
}
