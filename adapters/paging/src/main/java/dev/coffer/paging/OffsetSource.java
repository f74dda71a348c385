package dev.coffer.paging;

import androidx.paging.PagingSource;
import androidx.paging.PagingState;
import dev.coffer.spi.PagedQuery;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.ExecutorsKt;
import org.jspecify.annotations.Nullable;

/**
 * A source of Paging 3. A page's keys are the positions of its first row and of the row after its
 * last.
 */
final class OffsetSource<T> extends PagingSource<Integer, T> {
  private final PagedQuery<T> query;
  private final Invalidation invalidation;

  /** The number of rows, or -1 before the first load. Any change to it invalidates this source. */
  private volatile int total = -1;

  OffsetSource(PagedQuery<T> query) {
    this.query = query;
    this.invalidation = new Invalidation(query, this::invalidate);
    registerInvalidatedCallback(
        () -> {
          invalidation.stop();
          return Unit.INSTANCE;
        });
  }

  @Override
  public @Nullable Object load(
      LoadParams<Integer> params, Continuation<? super LoadResult<Integer, T>> continuation) {
    return BuildersKt.<LoadResult<Integer, T>>withContext(
        ExecutorsKt.from(query.executor()), (scope, inner) -> loadNow(params), continuation);
  }

  private LoadResult<Integer, T> loadNow(LoadParams<Integer> params) {
    try {
      invalidation.start();
      PagedQuery.Part<T> part = read(params);
      total = part.total;
      int end = part.offset + part.rows.size();
      boolean empty = part.rows.isEmpty();
      return getInvalid()
          ? new LoadResult.Invalid<Integer, T>()
          : new LoadResult.Page<Integer, T>(
              part.rows,
              part.offset == 0 || empty ? null : part.offset,
              end >= part.total || empty ? null : end,
              part.offset,
              Math.max(0, part.total - end));
    } catch (RuntimeException e) {
      return new LoadResult.Error<>(e);
    }
  }

  private PagedQuery.Part<T> read(LoadParams<Integer> params) {
    int key = params.getKey() == null ? 0 : params.getKey();
    boolean before = params instanceof LoadParams.Prepend;
    int limit = before ? Math.min(key, params.getLoadSize()) : params.getLoadSize();
    int offset = before ? key - limit : key;
    if (params instanceof LoadParams.Refresh) {
      // The list may have become shorter than the place where the user was.
      return query.first(count -> Math.max(0, Math.min(key, count - limit)), limit);
    }
    return total < 0
        ? query.first(count -> offset, limit)
        : new PagedQuery.Part<>(query.more(offset, limit), offset, total);
  }

  @Override
  public @Nullable Integer getRefreshKey(PagingState<Integer, T> state) {
    Integer anchor = state.getAnchorPosition();
    if (anchor == null) {
      return null;
    }
    // Without placeholders, the anchor counts from the first row that is loaded.
    int skipped =
        state.getConfig().enablePlaceholders || state.getPages().isEmpty()
            ? 0
            : state.getPages().get(0).getItemsBefore();
    return Math.max(0, skipped + anchor - state.getConfig().initialLoadSize / 2);
  }

  @Override
  public boolean getJumpingSupported() {
    return true;
  }
}
