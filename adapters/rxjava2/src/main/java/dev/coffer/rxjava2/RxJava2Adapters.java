package dev.coffer.rxjava2;

import dev.coffer.Call;
import dev.coffer.Callback;
import dev.coffer.Live;
import dev.coffer.annotation.Adapter;
import io.reactivex.BackpressureStrategy;
import io.reactivex.Completable;
import io.reactivex.Flowable;
import io.reactivex.Maybe;
import io.reactivex.Observable;
import io.reactivex.Single;
import org.jspecify.annotations.Nullable;

/**
 * Name this class in {@code @Database(adapters = ...)}. Each subscription runs the work anew and is
 * signalled on a background thread, and disposing it cancels the work.
 */
public final class RxJava2Adapters {
  private RxJava2Adapters() {}

  /** Fails with {@code NoSuchElementException} if there is no row. */
  @Adapter
  public static <T> Single<T> single(Call<T> call) {
    return maybe(call).toSingle();
  }

  /** Is empty if there is no row. */
  @Adapter
  public static <T> Maybe<T> maybe(Call<T> call) {
    return Maybe.create(
        emitter -> {
          Call<T> own = call.inBackground();
          emitter.setCancellable(own::cancel);
          own.enqueue(
              new Callback<T>() {
                @Override
                public void onResponse(@Nullable T value) {
                  if (value == null) {
                    emitter.onComplete();
                  } else {
                    emitter.onSuccess(value);
                  }
                }

                @Override
                public void onFailure(Throwable failure) {
                  emitter.onError(failure);
                }
              });
        });
  }

  /** Completes when the write is committed. */
  @Adapter
  public static Completable completable(Call<?> call) {
    return maybe(call).ignoreElement();
  }

  /**
   * Emits nothing while there is no row, since RxJava has no null. A list or an {@code Optional}
   * shows that too.
   */
  @Adapter
  public static <T> Observable<T> observable(Live<T> live) {
    return Observable.create(
        emitter ->
            emitter.setCancellable(
                live.inBackground()
                        .subscribe(
                            value -> {
                              if (value != null) {
                                emitter.onNext(value);
                              }
                            },
                            emitter::onError)
                    ::close));
  }

  /**
   * Like {@link #observable}, and keeps only the latest result for a subscriber that is not ready.
   */
  @Adapter
  public static <T> Flowable<T> flowable(Live<T> live) {
    return observable(live).toFlowable(BackpressureStrategy.LATEST);
  }
}
