package dev.coffer.room.internal;

import androidx.sqlite.db.SupportSQLiteProgram;
import androidx.sqlite.db.SupportSQLiteQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the arguments of a statement as values that SQLite can store: null, Long, Double, String
 * or byte array.
 */
public class BoundValues implements SupportSQLiteProgram {
  private final List<@Nullable Object> values = new ArrayList<>();

  public static @Nullable Object[] of(SupportSQLiteQuery query) {
    BoundValues bound = new BoundValues();
    query.bindTo(bound);
    return bound.toArray();
  }

  /**
   * Converts arguments to values that SQLite can store. As on Android, an object of any unknown
   * type is bound as its {@code toString()}.
   */
  static @Nullable Object[] of(@Nullable Object @Nullable [] args) {
    @Nullable Object[] stored = new Object[args == null ? 0 : args.length];
    for (int i = 0; args != null && i < stored.length; i++) {
      stored[i] = stored(args[i]);
    }
    return stored;
  }

  private static @Nullable Object stored(@Nullable Object arg) {
    if (arg instanceof Double || arg instanceof Float) {
      return ((Number) arg).doubleValue();
    }
    if (arg instanceof Long
        || arg instanceof Integer
        || arg instanceof Short
        || arg instanceof Byte) {
      return ((Number) arg).longValue();
    }
    if (arg instanceof Boolean) {
      return (Boolean) arg ? 1L : 0L;
    }
    return arg == null || arg instanceof byte[] ? arg : arg.toString();
  }

  final @Nullable Object[] toArray() {
    return values.toArray();
  }

  private void bind(int index, @Nullable Object value) {
    if (index < 1) {
      throw new IllegalArgumentException(
          "Arguments count from 1, but this one is number " + index + ".");
    }
    while (values.size() < index) {
      values.add(null);
    }
    values.set(index - 1, value);
  }

  @Override
  public void bindNull(int index) {
    bind(index, null);
  }

  @Override
  public void bindLong(int index, long value) {
    bind(index, value);
  }

  @Override
  public void bindDouble(int index, double value) {
    bind(index, value);
  }

  @Override
  public void bindString(int index, String value) {
    bind(index, value);
  }

  @Override
  public void bindBlob(int index, byte[] value) {
    bind(index, value);
  }

  @Override
  public void clearBindings() {
    values.clear();
  }

  @Override
  public void close() {}
}
