package dev.coffer.android.internal;

import dev.coffer.spi.SqlConnection;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A connection that gives results only by filling a window. {@link LargeResults} reads the large
 * ones through it.
 */
public interface WindowConnection extends SqlConnection {
  /** Runs a query, and returns as many of its first rows as fit in one window. */
  Window window(String sql, @Nullable Object[] args);

  /** Frees the window that was kept for the next query, if there is one. */
  void dropWindow();

  /** Returns whether the next statement may run on another of SQLite's connections. */
  boolean isPool();

  /** Returns the encoding in which the file holds text. */
  Charset encoding();
}
