package dev.coffer.spi;

import dev.coffer.Subscription;
import dev.coffer.Transform;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A query that an adapter to a paging library reads in parts. Thread-safe. Each method but {@link
 * #executor} may block.
 */
public interface PagedQuery<T extends @Nullable Object> {
  /**
   * Counts the rows and reads some of them, both at one moment. {@code offsetForTotal} is given the
   * count, and says where to start.
   */
  Part<T> first(Transform<Integer, Integer> offsetForTotal, int limit);

  /** Reads some rows. */
  List<T> more(int offset, int limit);

  /** Runs {@code action} once, after the next commit that touches what the query reads. */
  Subscription onChange(Runnable action);

  /** Returns where the store runs its queries in the background. */
  Executor executor();

  /** Some rows of a query, with their place among all. */
  final class Part<T extends @Nullable Object> {
    public final List<T> rows;
    public final int offset;
    public final int total;

    /** Takes the rows from {@code offset} on, of {@code total}. */
    public Part(List<T> rows, int offset, int total) {
      this.rows = rows;
      this.offset = offset;
      this.total = total;
    }
  }
}
