package dev.coffer.paging;

import dev.coffer.Subscription;
import dev.coffer.spi.PagedQuery;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Invalidates one source at the first commit after its first load. */
final class Invalidation {
  private final PagedQuery<?> query;
  private final Runnable invalidate;
  private @Nullable Subscription subscription;

  Invalidation(PagedQuery<?> query, Runnable invalidate) {
    this.query = query;
    this.invalidate = invalidate;
  }

  /** Must come before the load, so that no commit can fall between the two. */
  synchronized void start() {
    if (subscription == null) {
      // Paging never says that it has finished with a source, so the store must not keep it alive.
      WeakReference<Runnable> weak = new WeakReference<>(invalidate);
      subscription =
          query.onChange(
              () -> {
                Runnable alive = weak.get();
                if (alive != null) {
                  alive.run();
                }
              });
    }
  }

  synchronized void stop() {
    if (subscription != null) {
      subscription.close();
    }
  }
}
