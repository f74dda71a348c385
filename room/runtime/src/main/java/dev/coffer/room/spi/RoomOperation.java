package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.Call;
import dev.coffer.Live;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.call.Job;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.observe.LiveQuery;
import dev.coffer.room.internal.RoomConnections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The work of one call of a Room DAO method, not yet run. The generated code runs it at once with
 * {@link #execute}, or wraps it in the method's return type, such as {@code LiveData} or {@code
 * Single}. Immutable.
 */
public final class RoomOperation<R extends @Nullable Object> {
  final RoomConnections connections;

  /**
   * Gives SQL that names every table which the work reads, or is null if the work writes. The SQL
   * is never run, and is only searched for the tables to observe.
   */
  private final @Nullable Callable<String> sources;

  private final Callable<R> work;

  RoomOperation(RoomConnections connections, @Nullable Callable<String> sources, Callable<R> work) {
    this.connections = connections;
    this.sources = sources;
    this.work = work;
  }

  /** Returns an operation that does the same work and converts its result. */
  public <S extends @Nullable Object> RoomOperation<S> then(
      Transform<? super R, ? extends S> conversion) {
    return new RoomOperation<S>(connections, sources, () -> conversion.apply(work.call()));
  }

  /** Returns an operation that does the same work and gives null. */
  @SuppressWarnings("NullAway") // It does not read the type argument.
  public RoomOperation<@Nullable Void> discard() {
    return then(result -> null);
  }

  /** Runs the work now. */
  public R execute() {
    return ConverterInstances.using(connections.options, work);
  }

  /** Returns the work as a call. */
  public Call<R> call() {
    return new Job<>(connections.catalog.dispatcher(), sources == null, this::execute);
  }

  /** Returns a read as a live query, which delivers on the thread that has run it. */
  public Live<R> live() {
    return new LiveQuery<>(
        connections.catalog.watcher(), this::tables, this::execute, Runnable::run, 0);
  }

  Set<String> tables() {
    return connections.tables.readBy(Unchecked.call(requireNonNull(sources)));
  }

  Executor executor() {
    return connections.executor(sources == null);
  }

  /**
   * Runs the work once and passes on its result or failure. It runs on the calling thread, so that
   * it joins any transaction there. On the main thread, outside a transaction, it goes to the
   * executor.
   */
  void once(Receiver<@Nullable R> onValue, Receiver<Throwable> onFailure) {
    Runnable task =
        () -> {
          R value;
          try {
            value = execute();
          } catch (RuntimeException e) {
            onFailure.accept(e);
            return;
          }
          onValue.accept(value);
        };
    if (connections.isMainThread() && !connections.engine.inTransaction()) {
      executor().execute(task);
    } else {
      task.run();
    }
  }
}
