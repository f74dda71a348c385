package dev.coffer.tests.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a file must hold, worked out in the plainest way: with maps, by ids and not by names, and
 * one version at a time.
 */
final class PlainFile {
  /**
   * A value that the rules leave open: what a column has in a row that a build without it wrote.
   */
  static final Double OPEN = Double.NaN;

  /**
   * A value of a dropped column whose name a step happens to use for something else. It may stay or
   * go.
   */
  static final Double MAY_STAY = Double.POSITIVE_INFINITY;

  /** Smaller values are defaults. Each larger one is written once, and so can be searched for. */
  static final double LEAST_WRITTEN = 10_000;

  /** By table and key, each row's values by column. */
  final Map<Integer, Map<Long, Map<Integer, Double>>> tables = new HashMap<>();

  /** The written values that a drop has deleted. */
  final Set<Double> deleted = new HashSet<>();

  /** The written values that a drop had to leave. */
  final Set<Double> spared = new HashSet<>();

  /** The tables whose rows may or may not have survived a drop. */
  final Set<Integer> doubtful = new HashSet<>();

  int version;

  private final RandomReleases app;

  /** By table, the columns that the file has. */
  private final Map<Integer, Map<Integer, Field>> present = new HashMap<>();

  private final Set<RandomReleases.Move> done = new HashSet<>();
  private final Set<RandomReleases.Move> missedRows = new HashSet<>();

  PlainFile(RandomReleases app, int version) {
    this.app = app;
    this.version = version;
    app.moves.stream().filter(move -> move.to() <= version).forEach(done::add);
    addColumns();
  }

  Field root() {
    return app.versions.get(version - 1);
  }

  void goTo(int goal) {
    deleted.clear();
    spared.clear();
    while (version != goal) {
      boolean up = goal > version;
      Field left = root();
      version += up ? 1 : -1;
      addColumns();
      for (RandomReleases.Move move : app.moves) {
        if (up && move.to() == version && (done.add(move) || move.again())) {
          missedRows.remove(move);
          run(move, left.find(move.source()), 1);
        } else if (!up && move.to() == version + 1 && move.target() == 0) {
          done.remove(move);
          run(move, null, -1);
        } else if (!up && move.to() == version + 1) {
          missedRows.add(move);
        }
      }
      fillNulls(up);
      if (up) {
        app.droppedAt.forEach(this::drop);
      }
    }
    // Two steps that read one source work out the same value, and one of the two may stay.
    tables.values().forEach(rows -> rows.values().forEach(row -> deleted.removeAll(row.values())));
  }

  private Collection<Map<Integer, Double>> rows(int table) {
    return tables.get(table).values();
  }

  private void addColumns() {
    for (Field table : root().columns) {
      tables.putIfAbsent(table.id, new TreeMap<>());
      for (Field column : table.columns) {
        if (present.computeIfAbsent(table.id, id -> new HashMap<>()).put(column.id, column)
            == null) {
          rows(table.id).forEach(row -> row.put(column.id, column.fill()));
        }
      }
    }
  }

  private void run(RandomReleases.Move move, Field source, int direction) {
    for (Map<Integer, Double> row : rows(move.table())) {
      Double value = row.get(move.source());
      Double target = row.get(move.target());
      if (move.target() == 0) {
        row.put(
            move.source(),
            value == null ? null : (Double) (value + direction * RandomReleases.SHIFT));
      } else if (!move.again() || target == null) {
        row.put(
            move.target(),
            value == null
                ? null
                : (Double)
                    ((source.type == Field.Type.LONG && Double.isFinite(value)
                            ? (long) (value / 2)
                            : value / 2)
                        + 0.25));
      } else if (MAY_STAY.equals(value) && !Double.isFinite(target)) {
        row.put(move.target(), MAY_STAY);
      }
    }
  }

  /**
   * On the way down a value only stands in for NULL, which comes back when the column takes it
   * again.
   */
  private void fillNulls(boolean up) {
    for (Field table : root().columns) {
      table.columns.stream()
          .filter(column -> column.notNull)
          .forEach(
              column ->
                  rows(table.id)
                      .forEach(row -> row.putIfAbsent(column.id, up ? column.fill() : OPEN)));
    }
  }

  private void drop(int id, int since) {
    List<RandomReleases.Move> missed =
        missedRows.stream().filter(move -> move.to() <= version).toList();
    boolean unread =
        missed.stream()
            .anyMatch(move -> List.of(move.table(), move.source(), move.target()).contains(id));
    boolean namesake =
        missed.stream()
            .anyMatch(
                move -> isEverCalled(move, app.nameOf(id, Math.min(since, app.versions.size()))));
    for (int table : since <= version ? List.copyOf(tables.keySet()) : List.<Integer>of()) {
      for (int column :
          table == id
              ? List.copyOf(present.get(table).keySet())
              : present.get(table).containsKey(id) ? List.of(id) : List.<Integer>of()) {
        boolean searchable = present.get(table).get(column).isNumber() && !doubtful.contains(table);
        for (Map<Integer, Double> row : rows(table)) {
          Double value = row.get(column);
          boolean written = value != null && Double.isFinite(value) && value >= LEAST_WRITTEN;
          if (written && searchable && (unread || !namesake)) {
            (unread ? spared : deleted).add(value);
          }
          // A column that holds nothing but its default is dropped even so.
          row.put(
              column,
              unread && (written || table == id)
                  ? value
                  : unread && !MAY_STAY.equals(value) ? OPEN : MAY_STAY);
        }
        if (!unread && !namesake) {
          present.get(table).remove(column);
        }
      }
      if (table == id && !unread && namesake) {
        doubtful.add(table);
      } else if (table == id && !unread) {
        tables.remove(table);
      }
    }
    spared.removeAll(deleted);
  }

  private boolean isEverCalled(RandomReleases.Move move, String name) {
    return app.versions.stream()
        .anyMatch(
            root ->
                Stream.of(move.table(), move.source(), move.target())
                    .map(root::find)
                    .anyMatch(part -> part != null && part.name.equals(name)));
  }

  /** Adds a row, of which the present build gives {@code values}. */
  void insert(Field table, long key, Map<Integer, Double> values) {
    Map<Integer, Double> row = new HashMap<>(values);
    for (Field column : present.get(table.id).values()) {
      if (!values.containsKey(column.id)) {
        row.put(column.id, app.wasEver(column, each -> each.fill() != null) ? OPEN : null);
      }
    }
    tables.get(table.id).put(key, row);
  }
}
