package dev.coffer.room.spi;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides which of a query's columns fill which object.
 *
 * <p>For example, {@code SELECT * FROM artist JOIN song} has two columns {@code id}. If each row
 * makes an artist and a song, each takes the one that stands among its other columns.
 */
final class ColumnChoice {
  private final String[] names;

  /** For each object, the candidates for the positions of its columns. */
  private final List<List<int[]>> options = new ArrayList<>();

  private int[][] best = {};
  private long leastCost = Long.MAX_VALUE;

  private ColumnChoice(String[] names) {
    this.names = names;
  }

  /** Returns the first position of each wanted column, or -1. */
  static int[] first(String[] names, List<String> wanted) {
    return from(0, names, wanted);
  }

  /** Like {@link #first}, but looks only at the columns from {@code start} on. */
  private static int[] from(int start, String[] names, List<String> wanted) {
    int[] positions = new int[wanted.size()];
    for (int i = 0; i < positions.length; i++) {
      int at = start;
      while (at < names.length && !names[at].equals(wanted.get(i))) {
        at++;
      }
      positions[i] = at < names.length ? at : -1;
    }
    return positions;
  }

  /**
   * Like {@link #first}, for several objects that are read from one row. Where a name occurs twice,
   * it picks the positions with the lowest {@link #cost}.
   */
  static int[][] shared(String[] names, List<List<String>> objects) {
    ColumnChoice choice = new ColumnChoice(names);
    for (List<String> wanted : objects) {
      List<int[]> ways = new ArrayList<>();
      ways.add(first(names, wanted));
      for (int start = 1; start < names.length; start++) {
        int[] way = from(start, names, wanted);
        if (wanted.contains(names[start]) && found(way) == found(ways.get(0))) {
          ways.add(way);
        }
      }
      choice.options.add(ways);
    }
    choice.search(new int[objects.size()][], 0);
    return choice.best;
  }

  private static int found(int[] positions) {
    int count = 0;
    for (int position : positions) {
      count += position < 0 ? 0 : 1;
    }
    return count;
  }

  private void search(int[][] chosen, int object) {
    if (object < chosen.length) {
      for (int[] way : options.get(object)) {
        chosen[object] = way;
        search(chosen, object + 1);
      }
    } else if (cost(chosen) < leastCost) {
      leastCost = cost(chosen);
      best = chosen.clone();
    }
  }

  /**
   * Rates a choice, in which each object spans the row from its first column to its last. Short
   * spans cost less, and an overlap of two spans costs much more than length does.
   */
  private long cost(int[][] chosen) {
    int[] covered = new int[names.length];
    long cost = 0;
    for (int[] positions : chosen) {
      int low = names.length;
      int high = -1;
      for (int position : positions) {
        low = position < 0 ? low : Math.min(low, position);
        high = Math.max(high, position);
      }
      for (int i = low; i <= high; i++) {
        cost += covered[i]++ == 0 ? 1 : names.length;
      }
    }
    return cost;
  }
}
