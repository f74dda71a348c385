package dev.coffer.spi.support;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between lists and the other forms in which a DAO method has its values. */
public final class Boxes {
  private Boxes() {}

  public static List<Long> of(long[] values) {
    List<Long> list = new ArrayList<>();
    for (long value : values) {
      list.add(value);
    }
    return list;
  }

  public static List<Integer> of(int[] values) {
    List<Integer> list = new ArrayList<>();
    for (int value : values) {
      list.add(value);
    }
    return list;
  }

  public static long[] longs(List<Long> list) {
    long[] values = new long[list.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = list.get(i);
    }
    return values;
  }

  /** Returns the first element, or null if there is none. */
  public static <E> @Nullable E only(List<E> list) {
    return list.isEmpty() ? null : list.get(0);
  }
}
