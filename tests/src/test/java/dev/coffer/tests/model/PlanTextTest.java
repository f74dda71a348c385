package dev.coffer.tests.model;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Destination;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.rows.FreePages;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.PlanText;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.migration.run.StepRun;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.Test;

/** A plan is a value: as text it can be made from one file, and run on another. */
public class PlanTextTest extends Behaviour {
  @Test
  public void aPlanThatIsReadFromTextDoesWhatItDidWhenItWasMade() {
    for (int seed = 0; seed < 20; seed++) {
      RandomReleases app = new RandomReleases(new Random(seed));
      RandomWalk.withSession(
          BACK_END.inMemory(),
          planned ->
              RandomWalk.withSession(BACK_END.inMemory(), told -> compare(app, planned, told)));
    }
  }

  private static boolean compare(RandomReleases app, Session planned, Session told) {
    List<Release> releases = app.build(app.versions.size(), planned).all();
    for (Session file : List.of(planned, told)) {
      new Migrator(file, History.of(releases.get(0))).run("");
      for (Field table : app.versions.get(0).columns) {
        Object[] row = table.columns.stream().map(column -> column.stored(1.0)).toArray();
        file.execute(
            "INSERT INTO " + table.name + " VALUES (1" + ", ?".repeat(row.length) + ")", row);
      }
    }
    for (String text : Upkeep.withoutForeignKeys(planned, file -> upgrade(file, releases))) {
      assertThat(PlanText.write(PlanText.read(text))).isEqualTo(text);
      Migrator.execute(told, PlanText.read(text));
    }
    assertWithMessage("%s", app).that(content(told)).isEqualTo(content(planned));
    return true;
  }

  /** Takes a file through the releases without their steps, and returns the plans. */
  private static List<String> upgrade(Session file, List<Release> releases) {
    List<String> plans = new ArrayList<>();
    Runner runner =
        new Runner(
            file,
            new UnfitRows(file, false),
            new FreePages(file),
            new Migrator.WithoutClasses(),
            List.of(),
            null);
    Destination recording =
        new Destination(runner) {
          @Override
          protected void change(SchemaChange change, List<Operation> plan, boolean enforcing) {
            plans.add(PlanText.write(plan));
            super.change(change, plan, enforcing);
          }
        };
    ReleaseWalk walk = new ReleaseWalk(recording, Planner.of(releases.get(0)), false);
    for (int i = 1; i < releases.size(); i++) {
      walk.begin(releases.get(i), new Succession(releases.get(i - 1), releases.get(i)));
      walk.finish();
      walk.planner.resume(walk.queue.finish());
    }
    return plans;
  }

  private static List<String> content(Session file) {
    List<String> content = new ArrayList<>(file.schema().statements());
    for (String table : Named.names(file.schema().tables)) {
      file.list("SELECT * FROM " + table).forEach(row -> content.add(Arrays.toString(row)));
    }
    return content;
  }

  @Test
  public void anUnknownOperationIsRefusedByItsDescription() {
    assertThat(
            assertThrows(MigrationException.class, () -> PlanText.read("shuffle 'Shuffle note'")))
        .hasMessageThat()
        .contains("does not know how to do this: Shuffle note");
  }

  @Test
  public void aStepsWayDownIsReadFromTextWithTheKeysThatFollowIt() {
    Schema schema =
        Schema.parse(
            "CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (p REFERENCES p (id) ON DELETE CASCADE)");
    StepRun.Call call =
        new StepRun.Call("it's odd", -1, List.of("DELETE FROM p\nWHERE id = '1'"), List.of());
    String text =
        PlanText.write(
            List.of(new StepRun(List.of(call), schema.tables, List.of("old"), List.of())));

    RandomWalk.withSession(
        BACK_END.inMemory(),
        file -> {
          schema.statements().forEach(file::execute);
          file.execute("INSERT INTO p VALUES (1), (2)");
          file.execute("INSERT INTO c VALUES (1), (2)");
          Migrator.execute(file, PlanText.read(text));
          assertThat(file.strings("SELECT p FROM c")).containsExactly("2");
          return true;
        });
  }
}
