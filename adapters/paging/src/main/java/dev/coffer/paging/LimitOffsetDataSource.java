package dev.coffer.paging;

import dev.coffer.spi.PagedQuery;
import java.util.List;

/**
 * What the factories of {@link DataSources} make. It has the name of Room's class, to which some
 * apps cast in order to read rows themselves.
 */
@SuppressWarnings("deprecation") // Paging 3 deprecates the whole of its predecessor.
public final class LimitOffsetDataSource<T> extends androidx.paging.PositionalDataSource<T> {
  private final PagedQuery<T> query;
  private final Invalidation invalidation;

  LimitOffsetDataSource(PagedQuery<T> query) {
    this.query = query;
    this.invalidation = new Invalidation(query, this::invalidate);
    addInvalidatedCallback(invalidation::stop);
  }

  @Override
  public void loadInitial(LoadInitialParams params, LoadInitialCallback<T> callback) {
    invalidation.start();
    PagedQuery.Part<T> part =
        query.first(total -> computeInitialLoadPosition(params, total), params.requestedLoadSize);
    callback.onResult(part.rows, part.offset, part.total);
  }

  @Override
  public void loadRange(LoadRangeParams params, LoadRangeCallback<T> callback) {
    invalidation.start();
    callback.onResult(query.more(params.startPosition, params.loadSize));
  }

  /** Returns the number of rows. This blocks. */
  public int countItems() {
    return query.first(total -> 0, 0).total;
  }

  /** Returns some rows. This blocks. */
  public List<T> loadRange(int position, int count) {
    return query.more(position, count);
  }
}
