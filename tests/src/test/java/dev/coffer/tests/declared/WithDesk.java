package dev.coffer.tests.declared;

import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Before;

public abstract class WithDesk extends Behaviour {
  protected Desk db;
  protected NoteDao notes;

  @Before
  public final void openDesk() {
    db = open(CofferDesk::builder);
    notes = db.notes();
  }

  /** Enqueues a call, and waits for its result or its failure. */
  static Object outcome(Call<?> call) {
    List<Object> outcomes = new CopyOnWriteArrayList<>();
    call.enqueue(into(outcomes));
    await(() -> !outcomes.isEmpty());
    return outcomes.get(0);
  }

  static Callback<Object> into(List<Object> outcomes) {
    return new Callback<>() {
      @Override
      public void onResponse(Object value) {
        outcomes.add(value);
      }

      @Override
      public void onFailure(Throwable failure) {
        outcomes.add(failure);
      }
    };
  }

  /** Holds up the enqueued writes until the result is completed. */
  CompletableFuture<Object> blockWrites() {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    db.call(gate::get).enqueue(into(new ArrayList<>()));
    return gate;
  }
}
