package dev.coffer.livedata;

import static java.util.Objects.requireNonNull;

import androidx.lifecycle.LiveData;
import dev.coffer.Live;
import dev.coffer.Subscription;
import dev.coffer.annotation.Adapter;
import org.jspecify.annotations.Nullable;

/** Name this class in {@code @Database(adapters = ...)}. The app supplies AndroidX Lifecycle. */
public final class LiveDataAdapters {
  private LiveDataAdapters() {}

  /**
   * Queries only while it has an active observer. LiveData carries no failures, so one is thrown on
   * a background thread.
   */
  @Adapter
  public static <T> LiveData<T> liveData(Live<T> live) {
    return new LiveData<T>() {
      private @Nullable Subscription subscription;

      @Override
      protected void onActive() {
        subscription = live.inBackground().subscribe(this::postValue);
      }

      @Override
      protected void onInactive() {
        requireNonNull(subscription).close();
      }
    };
  }
}
