package dev.coffer.internal.query;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stored values that are compared by content, blobs included. */
final class StoredKey {
  final @Nullable Object[] values;

  StoredKey(@Nullable Object[] values) {
    this.values = values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredKey && Arrays.deepEquals(values, ((StoredKey) other).values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }
}
