package dev.coffer.room.spi;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.ListenableFutureTask;

/** The result of a DAO's method as a future of Guava. */
public final class RoomFutures {
  private RoomFutures() {}

  /** Starts the work in the background. */
  public static <T> ListenableFuture<T> of(RoomOperation<T> operation) {
    ListenableFutureTask<T> task = ListenableFutureTask.create(operation::execute);
    operation.executor().execute(task);
    return task;
  }
}
