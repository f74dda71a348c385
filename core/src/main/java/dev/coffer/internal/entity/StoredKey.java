package dev.coffer.internal.entity;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stored values that are compared by content, blobs included. */
public final class StoredKey {
  public final @Nullable Object[] values;

  public StoredKey(@Nullable Object[] values) {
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

  /**
   * Returns whether these are integers that rise one by one, so that a range can stand for them.
   */
  public static boolean areConsecutive(List<@Nullable Object> values) {
    Object first = values.get(0);
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (!(first instanceof Long)
          || !(value instanceof Long)
          || (Long) value < (Long) first
          || (Long) value - (Long) first != i) {
        return false;
      }
    }
    return true;
  }

  public boolean hasText() {
    for (Object value : values) {
      if (value instanceof String) {
        return true;
      }
    }
    return false;
  }
}
