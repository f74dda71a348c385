package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Call;
import dev.coffer.CofferException;
import dev.coffer.Live;
import dev.coffer.Transform;
import dev.coffer.internal.call.Job;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.observe.LiveQuery;
import dev.coffer.internal.sql.SqlText;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The work of one call of a DAO method, in each form in which a method can return it. Immutable.
 */
public final class Operation<R extends @Nullable Object> {
  private final Catalog catalog;

  /** The query, or null if this writes. */
  private final @Nullable SqlText query;

  private final Callable<R> work;

  Operation(Catalog catalog, @Nullable SqlText query, Callable<R> work) {
    this.catalog = catalog;
    this.query = query;
    this.work = work;
  }

  public <S extends @Nullable Object> Operation<S> then(
      Transform<? super R, ? extends S> conversion) {
    return new Operation<S>(catalog, query, () -> conversion.apply(work.call()));
  }

  /** Gives null in place of the result. */
  @SuppressWarnings("NullAway") // It does not read the type argument.
  public Operation<@Nullable Void> discard() {
    return then(result -> null);
  }

  /** Gives what the work throws, or null if it succeeds. */
  @SuppressWarnings("NullAway") // As above.
  public Operation<@Nullable Throwable> failure() {
    return new Operation<@Nullable Throwable>(
        catalog,
        query,
        () -> {
          try {
            work.call();
            return null;
          } catch (CofferException e) {
            return e;
          } catch (RuntimeException e) {
            // A call from the wrong thread is the program's mistake, and no outcome.
            if (!catalog.engine.mayBlock()) {
              throw e;
            }
            return e;
          }
        });
  }

  /** Runs the work now. */
  public R execute() {
    return Job.run(work);
  }

  public Call<R> call() {
    return new Job<>(catalog.dispatcher(), query == null, work);
  }

  public Live<R> live() {
    return new LiveQuery<>(catalog.watcher(), requireNonNull(query).toString(), work);
  }
}
