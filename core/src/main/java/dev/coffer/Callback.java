package dev.coffer;

import org.jspecify.annotations.Nullable;

/**
 * Takes the outcome of a {@link Call}. One of its methods runs, once, unless the call is cancelled.
 */
public interface Callback<T extends @Nullable Object> {
  /** Takes the result. */
  void onResponse(T value);

  /** Takes what the work threw. */
  void onFailure(Throwable failure);
}
