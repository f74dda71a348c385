package dev.coffer.paging;

import androidx.paging.PagingSource;
import dev.coffer.Results;
import dev.coffer.internal.select.OffsetPages;
import dev.coffer.spi.PagedQuery;

/**
 * Makes the sources of Paging 3. A {@code @Query} method can also return a {@code
 * PagingSource<Integer, T>} itself.
 *
 * <pre>{@code
 * new Pager<>(new PagingConfig(50), () -> PagingSources.of(db.notes().all().orderBy(TITLE.asc())));
 * }</pre>
 */
public final class PagingSources {
  private PagingSources() {}

  /**
   * Returns a source whose keys are the rows' positions. It becomes invalid at the first commit
   * that touches what it reads.
   */
  public static <T> PagingSource<Integer, T> of(Results<T> selection) {
    return of(OffsetPages.of(selection));
  }

  /** For generated code. */
  public static <T> PagingSource<Integer, T> of(PagedQuery<T> query) {
    return new OffsetSource<>(query);
  }
}
