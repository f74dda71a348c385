package dev.coffer.tests.model;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;

import dev.coffer.CofferException;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Takes two files on a random walk through the releases of a random app, with writes at each stop.
 * One jumps and the other takes each release. Both must open, agree with each other, and hold what
 * a plain model says.
 */
public final class RandomWalk {
  private static final int STOPS = 6;

  final RandomReleases app;

  private final int seed;
  private final Random random;
  private final boolean onlyUp;
  private final List<Integer> visited = new ArrayList<>();
  private long counter = 1;

  /** A file, and what has the build of some version open it. */
  public record Subject(Driver driver, ObjIntConsumer<Session> opening) {}

  public RandomWalk(int seed, boolean onlyUp) {
    this.seed = seed;
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.app = new RandomReleases(random);
    this.onlyUp = onlyUp;
  }

  /** Returns the seeds below {@code count}, unless {@code -Dcoffer.seeds=FROM-TO} picks others. */
  public static IntStream seeds(int count) {
    String[] ends = System.getProperty("coffer.seeds", "0-" + count).split("-");
    return IntStream.range(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
  }

  /** Returns the Java source of each release. */
  public List<String> sources() {
    return IntStream.rangeClosed(1, app.versions.size())
        .mapToObj(version -> ReleaseSource.of(app, version))
        .toList();
  }

  static boolean withSession(Driver driver, Work<Boolean> work) {
    Settings settings =
        new Settings(
            new Settings.Builder() {
              {
                allowMainThread = true;
              }
            });
    Engine engine = new Engine(driver, settings);
    try {
      return engine.onWriter(work);
    } finally {
      engine.close();
    }
  }

  public void run(Subject jumper, Subject stepper) {
    try {
      withSession(
          jumper.driver,
          skipping ->
              withSession(stepper.driver, stepping -> walk(jumper, skipping, stepper, stepping)));
    } catch (AssertionError | CofferException e) {
      throw new AssertionError(
          "seed " + seed + ", versions " + visited + ": " + e.getMessage() + "\n" + app, e);
    }
  }

  private boolean walk(Subject jumper, Session skipping, Subject stepper, Session stepping) {
    PlainFile model =
        new PlainFile(app, random.nextBoolean() ? 1 : 1 + random.nextInt(app.versions.size()));
    while (visited.size() < STOPS) {
      int goal = visited.isEmpty() ? model.version : 1 + random.nextInt(app.versions.size());
      goal = onlyUp ? Math.max(goal, model.version) : goal;
      visited.add(goal);
      for (int version = model.version;
          version != goal;
          version += Integer.signum(goal - version)) {
        stepper.opening.accept(stepping, version);
      }
      stepper.opening.accept(stepping, goal);
      jumper.opening.accept(skipping, goal);
      model.goTo(goal);
      model.root().columns.forEach(table -> compare(model, table, skipping, stepping));
      for (Session file : List.of(skipping, stepping)) {
        assertWithMessage("dropped values")
            .that(everyNumber(file))
            .containsNoneIn(model.droppedValues());
        for (Field table : model.root().columns) {
          assertThat(file.strings("PRAGMA foreign_key_check(" + table.name + ")")).isEmpty();
        }
        assertThat(file.strings("PRAGMA integrity_check")).containsExactly("ok");
      }
      model
          .root()
          .columns
          .forEach(table -> write(model, table, random, List.of(skipping, stepping)));
    }
    return true;
  }

  private static Map<Long, Object> values(Session file, Field table, Field column) {
    Map<Long, Object> values = new TreeMap<>();
    file.list("SELECT id, " + column.name + " FROM " + table.name)
        .forEach(row -> values.put((Long) row[0], row[1]));
    return values;
  }

  private static void compare(PlainFile model, Field table, Session skipping, Session stepping) {
    Map<Long, Map<Integer, Double>> rows = model.tables.rows(table.id);
    for (Field column : table.columns) {
      Map<Long, Object> skipped = values(skipping, table, column);
      Map<Long, Object> stepped = values(stepping, table, column);
      Hints hints = new Hints();
      column.addHints(hints, table.name);
      assertWithMessage("keys of %s", table.name)
          .that(List.of(skipped.keySet(), stepped.keySet()))
          .containsExactly(rows.keySet(), rows.keySet());
      rows.forEach(
          (key, row) -> {
            String place = table.name + "." + column.name + " of row " + key;
            Double expected = row.get(column.id);
            Object found = skipped.get(key);
            assertWithMessage("%s can be read", place)
                .that(
                    found == null
                        ? !column.notNull
                        : JavaType.of(hints, table.name, column.name).reads(found))
                .isTrue();
            if (!PlainFile.OPEN.equals(expected)) {
              assertWithMessage("%s after each release", place)
                  .that(stepped.get(key))
                  .isEqualTo(column.stored(expected));
              assertWithMessage("%s after skipping", place).that(found).isEqualTo(stepped.get(key));
            }
          });
    }
  }

  private static Set<Object> everyNumber(Session file) {
    Set<Object> numbers = new HashSet<>();
    for (TableDef table : file.schema().tables) {
      file.list("SELECT * FROM " + quote(table.name)).stream()
          .flatMap(Arrays::stream)
          .filter(Number.class::isInstance)
          .forEach(cell -> numbers.add(((Number) cell).doubleValue()));
    }
    return numbers;
  }

  /** Writes as an app does: it may update, replace and delete a row, and may insert some. */
  private void write(PlainFile model, Field table, Random random, List<Session> files) {
    Map<Long, Map<Integer, Double>> rows = model.tables.rows(table.id);
    for (int writes = random.nextInt(4); writes > 0; writes--) {
      int choice = rows.isEmpty() ? 0 : random.nextInt(8);
      long key = choice < 4 ? counter++ : pick(rows.keySet(), random);
      if (choice < 4) {
        Map<Integer, Double> row = new HashMap<>();
        table.columns.forEach(column -> row.put(column.id, newValue(model, column, random)));
        rows.put(key, row);
        files.forEach(file -> insert(file, table, key, row));
      } else if (choice < 7) {
        Field column = pick(table.columns, random);
        Double value = newValue(model, column, random);
        // Writing a stand-in again is no change, which the model could not know.
        if (files.stream()
            .noneMatch(
                file ->
                    Objects.equals(values(file, table, column).get(key), column.stored(value)))) {
          rows.get(key).put(column.id, value);
          boolean replaces = choice == 6 && model.isSafeToReplaceIn(table);
          files.forEach(file -> change(file, table, key, column, value, replaces));
        }
      } else {
        rows.remove(key);
        model.followDeletes();
        files.forEach(file -> file.execute("DELETE FROM " + table.name + " WHERE id = ?", key));
      }
    }
  }

  private static <T> T pick(Collection<T> from, Random random) {
    return List.copyOf(from).get(random.nextInt(from.size()));
  }

  private static String columnsOf(Field table) {
    return "id, " + table.columns.stream().map(column -> column.name).collect(joining(", "));
  }

  private static void insert(Session file, Field table, long key, Map<Integer, Double> row) {
    file.execute(
        "INSERT INTO %s (%s) VALUES (%s, %s)"
            .formatted(table.name, columnsOf(table), key, SqlText.marks(row.size())),
        table.columns.stream().map(column -> column.stored(row.get(column.id))).toArray());
  }

  /** Changes one value with an UPDATE, or with a REPLACE of all that the build knows of the row. */
  private static void change(
      Session file, Field table, long key, Field column, Double value, boolean replaces) {
    if (replaces) {
      Object[] row =
          file.list("SELECT %s FROM %s WHERE id = ?".formatted(columnsOf(table), table.name), key)
              .get(0);
      row[1 + table.columns.indexOf(column)] = column.stored(value);
      file.execute(
          "REPLACE INTO %s (%s) VALUES (%s)"
              .formatted(table.name, columnsOf(table), SqlText.marks(row.length)),
          row);
    } else {
      file.execute(
          "UPDATE %s SET %s = ? WHERE id = ?".formatted(table.name, column.name),
          column.stored(value),
          key);
    }
  }

  /** A plain number is odd, so that halving it tells integers from reals. */
  private Double newValue(PlainFile model, Field column, Random random) {
    Set<Long> parents = model.tables.rows(model.root().columns.get(0).id).keySet();
    if (!column.notNull && random.nextInt(4) == 0) {
      return null;
    }
    return switch (column.type) {
      case PARENT -> parents.isEmpty() ? null : (Double) pick(parents, random).doubleValue();
      case ENUM -> (Double) (double) random.nextInt(column.constants.size());
      default -> (Double) (counter++ * PlainFile.LEAST_WRITTEN + 1);
    };
  }
}
