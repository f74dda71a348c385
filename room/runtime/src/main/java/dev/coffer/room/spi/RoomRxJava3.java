package dev.coffer.room.spi;

import dev.coffer.Transform;
import io.reactivex.rxjava3.core.BackpressureStrategy;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Single;

/** The result of a DAO's method in the types of RxJava 3. Each subscription runs the work anew. */
public final class RoomRxJava3 {
  private RoomRxJava3() {}

  /** Returns a {@code Maybe} of the result, which is empty if there is no row. */
  public static <T> Maybe<T> maybe(RoomOperation<T> operation) {
    return Maybe.create(
        emitter ->
            operation.once(
                value -> {
                  if (value == null) {
                    emitter.onComplete();
                  } else {
                    emitter.onSuccess(value);
                  }
                },
                emitter::tryOnError));
  }

  /**
   * Returns a {@code Single} of the result. If there is no row, it fails with the exception that
   * {@code noRow} creates from a message.
   */
  public static <T> Single<T> single(
      RoomOperation<T> operation, Transform<String, RuntimeException> noRow) {
    return maybe(operation)
        .switchIfEmpty(Single.<T>error(() -> noRow.apply("Query returned empty result set.")));
  }

  /** Completes when the write is committed. */
  public static Completable completable(RoomOperation<?> operation) {
    return maybe(operation).ignoreElement();
  }

  /** Emits after each change, but not while there is no row. */
  public static <T> Observable<T> observable(RoomOperation<T> operation) {
    return Observable.create(
        emitter ->
            emitter.setCancellable(
                operation
                        .live()
                        .subscribe(
                            value -> {
                              if (value != null) {
                                emitter.onNext(value);
                              }
                            },
                            emitter::tryOnError)
                    ::close));
  }

  /** Like {@link #observable}. A slow subscriber gets the latest result. */
  public static <T> Flowable<T> flowable(RoomOperation<T> operation) {
    return observable(operation).toFlowable(BackpressureStrategy.LATEST);
  }
}
