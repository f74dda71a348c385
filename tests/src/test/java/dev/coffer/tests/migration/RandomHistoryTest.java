package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;

import dev.coffer.CofferException;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Test;

/**
 * Opens a file with the builds of a random app in a random order. Each build writes, and finds all
 * that any build wrote to its columns.
 */
public class RandomHistoryTest extends Migrating {
  private static final int VERSIONS = 5;
  private long counter = 100;

  @Test
  public void everyBuildFindsItsValuesAndCanWrite() {
    for (int seed = 0; seed < (BACK_END == BackEnd.JDBC ? 3 : 1) * Trials.count(12, 400); seed++) {
      Random random = new Random(seed);
      RandomApp app = new RandomApp(random, VERSIONS);
      File file = file(seed + ".db");
      Map<Integer, Map<Long, Long>> written = new HashMap<>();
      List<Integer> visited = new ArrayList<>();
      while (visited.size() < 8) {
        int version = 1 + random.nextInt(VERSIONS);
        visited.add(version);
        try {
          migrate(file, app.goal(version));
          on(
              file,
              session ->
                  session.atomically(
                      inner -> {
                        app.versions
                            .get(version - 1)
                            .forEach(table -> checkAndWrite(session, table, written));
                        return true;
                      }));
          assertDeclaredPartIsLikeFresh(file, app.goal(version));
        } catch (AssertionError | CofferException e) {
          throw new AssertionError(
              "seed "
                  + seed
                  + ", versions "
                  + visited
                  + ":\n"
                  + visited.stream()
                      .distinct()
                      .map(each -> SchemaFile.write(app.goal(each)))
                      .collect(joining()),
              e);
        }
      }
    }
  }

  private void checkAndWrite(
      Session session, RandomApp.Part table, Map<Integer, Map<Long, Long>> written) {
    long id = ++counter;
    List<String> names = new ArrayList<>(List.of("id"));
    List<Object> values = new ArrayList<>(List.of(id));
    for (RandomApp.Part column : table.columns) {
      Map<Long, Long> expected = written.computeIfAbsent(column.id, key -> new HashMap<>());
      Map<Long, Long> found = new HashMap<>();
      // Defaults are below 100, and all that a build writes is above.
      session
          .list(
              "SELECT id, CAST("
                  + Names.qualify(table.name, column.name)
                  + " AS INTEGER) AS v FROM "
                  + quote(table.name)
                  + " WHERE v >= 100")
          .forEach(row -> found.put((Long) row[0], (Long) row[1]));
      assertWithMessage("%s.%s", table.name, column.name).that(found).isEqualTo(expected);
      Long value =
          column.parent == 0
              ? (Long) (100 + ++counter)
              : written.getOrDefault(column.parent, Map.of()).keySet().stream()
                  .filter(key -> key >= 100)
                  .findFirst()
                  .orElse(null);
      names.add(column.name);
      values.add(value);
      if (value != null) {
        expected.put(id, value);
      }
    }
    session.execute(
        "INSERT INTO "
            + quote(table.name)
            + " ("
            + Names.quoteAll(names)
            + ") VALUES ("
            + SqlText.marks(values.size())
            + ")",
        values.toArray());
    written.computeIfAbsent(table.id, key -> new HashMap<>()).put(id, id);
  }
}
