package dev.coffer.tests.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What a file must hold, worked out in the plainest way: with maps, by ids and not by names, and
 * one version at a time.
 */
final class PlainFile {
  /** A value that the rules leave open, such as what stands in for NULL on the way down. */
  static final Double OPEN = Double.NaN;

  /** Smaller values are defaults. Each larger one is written once, and so can be searched for. */
  static final double LEAST_WRITTEN = 10_000;

  /** By table and key, each row's values by column. */
  record Tables(Map<Integer, Map<Long, Map<Integer, Double>>> byId) {
    Map<Long, Map<Integer, Double>> rows(int table) {
      return byId.computeIfAbsent(table, id -> new TreeMap<>());
    }

    Tables copy() {
      Tables copy = new Tables(new HashMap<>());
      byId.forEach(
          (id, rows) -> rows.forEach((key, row) -> copy.rows(id).put(key, new HashMap<>(row))));
      return copy;
    }

    void forEachValue(Consumer<Double> action) {
      byId.values().forEach(rows -> rows.values().forEach(row -> row.values().forEach(action)));
    }
  }

  /** The file before and after it went down by one version. */
  private record Downgrade(Tables left, Tables handedOver) {}

  Tables tables = new Tables(new HashMap<>());
  int version;

  private final RandomReleases app;
  private final Deque<Downgrade> downgrades = new ArrayDeque<>();
  private final Set<Double> dropped = new HashSet<>();

  PlainFile(RandomReleases app, int version) {
    this.app = app;
    this.version = version;
  }

  Field root() {
    return app.versions.get(version - 1);
  }

  /**
   * With or without Coffer, a REPLACE deletes the children of a parent, and clears the columns that
   * earlier releases have left behind.
   */
  boolean isSafeToReplaceIn(Field table) {
    return table != root().columns.get(0)
        && app.versions.subList(0, version).stream()
            .map(root -> root.find(table.id))
            .filter(Objects::nonNull)
            .flatMap(earlier -> earlier.columns.stream())
            .allMatch(column -> table.find(column.id) != null);
  }

  /** Returns the written values that must be nowhere in the file. */
  Set<Double> droppedValues() {
    Set<Double> gone = new HashSet<>(dropped);
    // Two steps that read one source work out the same value, and one of the two may stay.
    tables.forEachValue(gone::remove);
    downgrades.forEach(downgrade -> downgrade.left.forEachValue(gone::remove));
    return gone;
  }

  void goTo(int goal) {
    dropped.clear();
    while (version > goal) {
      goDown();
    }
    while (version < goal) {
      version++;
      tables = downgrades.isEmpty() ? upgraded(tables) : returned(downgrades.pop());
      followDeletes();
      if (!downgrades.isEmpty()) {
        forgetKeptColumnsOfDoomedTables();
      }
    }
  }

  /** The next version has dropped such a table once, so what no build maps in it may go. */
  private void forgetKeptColumnsOfDoomedTables() {
    for (Field table : root().columns) {
      if (app.droppedAt.getOrDefault(table.id, 0) == version + 1) {
        for (Map<Integer, Double> row : tables.rows(table.id).values()) {
          row.replaceAll((column, value) -> table.find(column) == null ? OPEN : value);
        }
      }
    }
  }

  private void goDown() {
    Tables left = tables.copy();
    for (RandomReleases.Move move : app.moves) {
      if (move.to() == version && move.target() == 0) {
        tables.rows(move.table()).values().forEach(row -> shift(row, move, -1));
      }
    }
    version--;
    for (Field table : root().columns) {
      for (Field column : table.columns) {
        tables.rows(table.id).values().removeIf(row -> !column.canHold(row.get(column.id)));
        for (Map<Integer, Double> row : tables.rows(table.id).values()) {
          if (column.notNull || !row.containsKey(column.id)) {
            row.putIfAbsent(column.id, column.notNull ? OPEN : unwritten(column));
          }
        }
      }
    }
    followDeletes();
    downgrades.push(new Downgrade(left, tables.copy()));
  }

  /** Returns what a column has in a row that was written without it. */
  private Double unwritten(Field column) {
    return app.wasEver(column, each -> each.fill() != null) ? OPEN : null;
  }

  /** Returns what a first upgrade to the present version makes of the tables. */
  private Tables upgraded(Tables old) {
    Tables result = old.copy();
    Field before = app.versions.get(version - 2);
    for (Field table : root().columns) {
      for (Map<Integer, Double> row : result.rows(table.id).values()) {
        for (Field column : table.columns) {
          if (app.firstVersionWith(column.id) == version) {
            row.put(column.id, column.fill());
          } else if (!row.containsKey(column.id)) {
            row.put(column.id, unwritten(column));
          }
        }
      }
    }
    for (RandomReleases.Move move : app.moves) {
      if (move.to() == version) {
        result.rows(move.table()).values().forEach(row -> run(move, before, row));
      }
    }
    for (Field table : root().columns) {
      for (Field column : table.columns) {
        if (column.notNull) {
          result.rows(table.id).values().forEach(row -> row.putIfAbsent(column.id, column.fill()));
        }
      }
    }
    app.droppedAt.keySet().stream()
        .filter(id -> app.droppedAt.get(id) == version)
        .forEach(id -> drop(result, id));
    return result;
  }

  private static void shift(Map<Integer, Double> row, RandomReleases.Move move, int direction) {
    if (row.get(move.source()) != null) {
      row.put(move.source(), row.get(move.source()) + direction * RandomReleases.SHIFT);
    }
  }

  private static void run(RandomReleases.Move move, Field before, Map<Integer, Double> row) {
    Double value = row.get(move.source());
    if (move.target() == 0) {
      shift(row, move, 1);
    } else if (value != null) {
      boolean whole = before.find(move.source()).type == Field.Type.LONG;
      row.put(move.target(), (whole ? Math.floor(value / 2) : value / 2) + 0.25);
    }
  }

  private void drop(Tables from, int id) {
    for (Map<Integer, Double> row : from.rows(id).values()) {
      row.values().forEach(this::noteDropped);
    }
    from.byId.remove(id);
    from.byId.values().forEach(rows -> rows.values().forEach(row -> noteDropped(row.remove(id))));
  }

  private void noteDropped(Double value) {
    if (value != null && value >= LEAST_WRITTEN) {
      dropped.add(value);
    }
  }

  /** Returns the tables as the newer build left them, with what has been written since. */
  private Tables returned(Downgrade downgrade) {
    Tables result = downgrade.left.copy();
    Tables then = upgraded(downgrade.handedOver);
    Tables now = upgraded(tables);
    then.byId.forEach(
        (id, rows) ->
            rows.keySet().stream()
                .filter(key -> !now.rows(id).containsKey(key))
                .forEach(result.rows(id)::remove));
    now.byId.forEach(
        (id, rows) ->
            rows.forEach(
                (key, row) -> {
                  Map<Integer, Double> was = then.rows(id).get(key);
                  if (was == null) {
                    result.rows(id).put(key, row);
                  } else {
                    takeChanges(was, row, result.rows(id).get(key));
                  }
                }));
    return result;
  }

  private static void takeChanges(
      Map<Integer, Double> then, Map<Integer, Double> now, Map<Integer, Double> result) {
    now.forEach(
        (column, value) -> {
          if (!Objects.equals(value, then.get(column))) {
            result.put(column, value);
          }
        });
  }

  /** Does to each row whose parent is gone what its foreign key says. */
  void followDeletes() {
    Set<Long> parents = tables.rows(root().columns.get(0).id).keySet();
    for (Field table : root().columns) {
      for (Field column : table.columns) {
        if (column.type == Field.Type.PARENT) {
          Map<Long, Map<Integer, Double>> rows = tables.rows(table.id);
          for (Long key : Set.copyOf(rows.keySet())) {
            Double parent = rows.get(key).get(column.id);
            if (parent != null && !parents.contains(parent.longValue())) {
              rows.get(key).put(column.id, null);
              if (column.onDelete.equals("CASCADE")) {
                rows.remove(key);
              }
            }
          }
        }
      }
    }
  }
}
