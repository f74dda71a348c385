package dev.coffer;

import java.io.Closeable;

/** An observer's hold on a {@link Live} query. It also ends when the store closes. Thread-safe. */
public interface Subscription extends Closeable {
  /** Ends the deliveries. One that has begun on another thread may still finish. */
  @Override
  void close();
}
