package dev.coffer.tests.model;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;

import dev.coffer.CofferException;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.Test;

/**
 * Takes two files on a random walk through the releases of a random app, with writes at each stop.
 * One jumps and the other takes each release. Both must open, agree with each other, and hold what
 * a plain model says. {@code -Dcoffer.seeds=FROM-TO} picks the histories.
 */
public class RandomWalkTest extends Behaviour {
  private static final int STOPS = 6;

  private long counter;

  @Test
  public void skippingEqualsSteppingAndOnlyWhatIsDroppedAndReadGoesAndEveryRowReads() {
    String[] seeds =
        System.getProperty(
                "coffer.seeds", "0-" + Trials.count(BACK_END == BackEnd.JDBC ? 60 : 8, 10_000))
            .split("-");
    for (int seed = Integer.parseInt(seeds[0]); seed < Integer.parseInt(seeds[1]); seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      RandomReleases app = new RandomReleases(random);
      List<Integer> visited = new ArrayList<>();
      try {
        inMemory(skipping -> inMemory(stepping -> walk(app, random, visited, skipping, stepping)));
      } catch (AssertionError | CofferException e) {
        throw new AssertionError(
            "seed " + seed + ", versions " + visited + ": " + e.getMessage() + "\n" + app, e);
      }
    }
  }

  private static boolean inMemory(Work<Boolean> work) {
    Settings settings =
        new Settings(
            new Settings.Builder() {
              {
                allowMainThread = true;
              }
            });
    Engine engine = new Engine(BACK_END.inMemory(), settings);
    try {
      return engine.onWriter(work);
    } finally {
      engine.close();
    }
  }

  private boolean walk(
      RandomReleases app,
      Random random,
      List<Integer> visited,
      Session skipping,
      Session stepping) {
    counter = 1;
    PlainFile model =
        new PlainFile(app, random.nextBoolean() ? 1 : 1 + random.nextInt(app.versions.size()));
    while (visited.size() < STOPS) {
      int goal = visited.isEmpty() ? model.version : 1 + random.nextInt(app.versions.size());
      visited.add(goal);
      for (int version = model.version;
          version != goal;
          version += Integer.signum(goal - version)) {
        open(app, version, stepping);
      }
      open(app, goal, stepping);
      open(app, goal, skipping);
      model.goTo(goal);
      model.root().columns.forEach(table -> compare(model, table, skipping, stepping));
      for (Session file : List.of(skipping, stepping)) {
        Set<Object> values = everyNumber(file);
        assertWithMessage("dropped values").that(values).containsNoneIn(model.deleted);
        assertWithMessage("values that a step has not read")
            .that(values)
            .containsAtLeastElementsIn(model.spared);
        assertThat(file.strings("PRAGMA integrity_check")).containsExactly("ok");
      }
      model
          .root()
          .columns
          .forEach(table -> write(model, table, random, List.of(skipping, stepping)));
    }
    return true;
  }

  private static void open(RandomReleases app, int version, Session file) {
    History build = app.build(version, file);
    new Migrator(file, build, build.current, "", "App", Set.of(), new Migrator.WithoutClasses())
        .run(build.current.fingerprint());
  }

  private static Map<Long, Object> values(Session file, Field table, Field column) {
    Map<Long, Object> values = new TreeMap<>();
    file.list("SELECT id, " + column.name + " FROM " + table.name)
        .forEach(row -> values.put((Long) row[0], row[1]));
    return values;
  }

  private static void compare(PlainFile model, Field table, Session skipping, Session stepping) {
    Map<Long, Map<Integer, Double>> rows = model.tables.get(table.id);
    for (Field column : model.doubtful.contains(table.id) ? List.<Field>of() : table.columns) {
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
            if (expected == null || Double.isFinite(expected)) {
              assertWithMessage("%s after each release", place)
                  .that(stepped.get(key))
                  .isEqualTo(column.stored(expected));
            }
            if (!PlainFile.MAY_STAY.equals(expected)) {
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

  private void write(PlainFile model, Field table, Random random, List<Session> files) {
    Map<Long, Map<Integer, Double>> rows = model.tables.get(table.id);
    if (!rows.isEmpty() && random.nextBoolean()) {
      long key = List.copyOf(rows.keySet()).get(random.nextInt(rows.size()));
      Field column = table.columns.get(random.nextInt(table.columns.size()));
      Double value = newValue(column, random);
      rows.get(key).put(column.id, value);
      files.forEach(
          file ->
              file.execute(
                  "UPDATE " + table.name + " SET " + column.name + " = ? WHERE id = ?",
                  column.stored(value),
                  key));
    }
    long key = counter++;
    Map<Integer, Double> values = new HashMap<>();
    table.columns.forEach(column -> values.put(column.id, newValue(column, random)));
    model.insert(table, key, values);
    String insert =
        "INSERT INTO "
            + table.name
            + " (id, "
            + table.columns.stream().map(column -> column.name).collect(joining(", "))
            + ") VALUES ("
            + key
            + ", "
            + SqlText.marks(values.size())
            + ")";
    files.forEach(
        file ->
            file.execute(
                insert,
                table.columns.stream()
                    .map(column -> column.stored(values.get(column.id)))
                    .toArray()));
  }

  /** An odd number, so that halving it tells integers from reals. */
  private Double newValue(Field column, Random random) {
    return !column.notNull && random.nextInt(4) == 0
        ? null
        : (Double) (counter++ * PlainFile.LEAST_WRITTEN + 1);
  }
}
