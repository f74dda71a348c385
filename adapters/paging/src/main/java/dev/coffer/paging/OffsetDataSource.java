package dev.coffer.paging;

import dev.coffer.spi.PagedQuery;

/** A source of Paging 2. */
@SuppressWarnings("deprecation") // Paging 3 deprecates the whole of its predecessor.
final class OffsetDataSource<T> extends androidx.paging.PositionalDataSource<T> {
  private final PagedQuery<T> query;
  private final Invalidation invalidation;

  OffsetDataSource(PagedQuery<T> query) {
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
}
