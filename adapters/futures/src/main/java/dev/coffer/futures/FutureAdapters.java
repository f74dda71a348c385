package dev.coffer.futures;

import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.annotation.Adapter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Name this class in {@code @Database(adapters = ...)}. On Android it needs API 24. */
public final class FutureAdapters {
  private FutureAdapters() {}

  /**
   * Starts the work at once. The future completes on a background thread, and cancelling it cancels
   * the call.
   */
  @Adapter
  public static <T> CompletableFuture<T> future(Call<T> call) {
    Call<T> own = call.inBackground();
    CompletableFuture<T> future =
        new CompletableFuture<T>() {
          @Override
          public boolean cancel(boolean mayInterrupt) {
            own.cancel();
            return super.cancel(mayInterrupt);
          }
        };
    own.enqueue(
        new Callback<T>() {
          @Override
          public void onResponse(T value) {
            future.complete(value);
          }

          @Override
          public void onFailure(Throwable failure) {
            future.completeExceptionally(failure);
          }
        });
    return future;
  }

  /** Like {@link #future}. */
  @Adapter
  public static <T> CompletionStage<T> stage(Call<T> call) {
    return future(call);
  }
}
