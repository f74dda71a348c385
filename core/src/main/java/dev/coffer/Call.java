package dev.coffer;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Work on the database that has yet to run. Each {@link #execute} or {@link #enqueue} runs it anew.
 * Thread-safe. Not for programs to implement.
 *
 * <pre>{@code
 * Call<Long> count = db.notes().all().countCall();
 * count.enqueue(new Callback<Long>() {
 *   public void onResponse(Long notes) { System.out.println(notes); }
 *   public void onFailure(Throwable cause) { System.out.println(cause); }
 * });
 * }</pre>
 */
public interface Call<T extends @Nullable Object> {
  /**
   * Runs the work on this thread, in its transaction if it has one.
   *
   * @throws CancellationException if the call was cancelled
   */
  T execute();

  /**
   * Runs the work in the background. Calls that may write run one after another, in the order in
   * which they were enqueued; reads run beside them. The callback runs on the store's callback
   * executor, which on Android is the main thread.
   */
  void enqueue(Callback<? super T> callback);

  /**
   * Skips the work if it has not started, and silences its callback. Work under way is finished.
   */
  void cancel();

  /** Returns whether {@link #cancel} was called. */
  boolean isCancelled();

  /** Returns a new call for the same work, whose callbacks run on a background thread. */
  Call<T> inBackground();
}
