package dev.coffer.paging;

import androidx.paging.DataSource;
import dev.coffer.Results;
import dev.coffer.internal.select.OffsetPages;
import dev.coffer.spi.PagedQuery;

/**
 * Makes the sources of Paging 2. A {@code @Query} method can also return a {@code
 * DataSource.Factory<Integer, T>} itself.
 */
public final class DataSources {
  private DataSources() {}

  /**
   * Returns a factory of sources whose keys are the rows' positions. Each becomes invalid at the
   * first commit that touches what it reads.
   */
  public static <T> DataSource.Factory<Integer, T> of(Results<T> selection) {
    return of(OffsetPages.of(selection));
  }

  /** For generated code. */
  public static <T> DataSource.Factory<Integer, T> of(PagedQuery<T> query) {
    return new DataSource.Factory<Integer, T>() {
      @Override
      public DataSource<Integer, T> create() {
        return new LimitOffsetDataSource<>(query);
      }
    };
  }
}
