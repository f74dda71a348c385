package dev.coffer.internal.call;

import static java.util.Objects.requireNonNull;

import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.CofferException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Work that can run now or in the background. */
public final class Job<T extends @Nullable Object> implements Call<T> {
  private final Dispatcher dispatcher;
  private final boolean write;
  private final Callable<T> work;
  private final Executor callbacks;
  private volatile boolean cancelled;

  public Job(Dispatcher dispatcher, boolean write, Callable<T> work) {
    this(dispatcher, write, work, dispatcher.callbacks);
  }

  private Job(Dispatcher dispatcher, boolean write, Callable<T> work, Executor callbacks) {
    this.dispatcher = dispatcher;
    this.write = write;
    this.work = work;
    this.callbacks = callbacks;
  }

  /** Runs a program's code, of which a checked exception becomes the cause of an unchecked one. */
  public static <T extends @Nullable Object> T run(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new CofferException("The work threw " + e.getClass().getName() + ".", e);
    }
  }

  @Override
  public T execute() {
    if (cancelled) {
      throw new CancellationException("This call was cancelled.");
    }
    return run(work);
  }

  @Override
  public void enqueue(Callback<? super T> callback) {
    requireNonNull(callback, "callback");
    dispatcher
        .executorFor(write)
        .execute(
            () -> {
              if (!cancelled) {
                Runnable outcome = outcome(callback);
                Dispatcher.executeSurely(
                    callbacks,
                    () -> {
                      if (!cancelled) {
                        outcome.run();
                      }
                    });
              }
            });
  }

  private Runnable outcome(Callback<? super T> callback) {
    try {
      T value = work.call();
      return () -> callback.onResponse(value);
    } catch (Throwable failure) {
      return () -> callback.onFailure(failure);
    }
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public Call<T> inBackground() {
    return new Job<>(dispatcher, write, work, Dispatcher.BACKGROUND);
  }
}
