package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.MigrationException;
import dev.coffer.Store;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.Test;

/** Two databases that share a file, and so must not take each other's versions and steps. */
public class TwoDatabasesTest extends Releasing {
  private static final String BOTH = t("long n") + "@Table record O(@Id long id, long n) {}";

  private static String scaling(String table) {
    return step(
        "scale",
        "to = 2, down = \"UPDATE " + table + " SET n = n / 100\"",
        "UPDATE " + table + " SET n = n * 100");
  }

  private static String other(int version, String... steps) {
    return db(version, List.of("O"), steps).replace("interface Db", "interface Other");
  }

  private List<String> readOther(Build build) {
    try (Store other = build.openOther(file())) {
      return rows(other, "SELECT n FROM o");
    }
  }

  private Build afterMovingATableTo(String other) {
    app.release(BOTH, db(1, List.of("T", "O")))
        .add(file(), 5)
        .execute(file(), "INSERT INTO o VALUES (1, 7)");
    return app.release(BOTH + other, db(2, scaling("t")));
  }

  private void takeTurns(Build build, String inOther) {
    build.execute(file(), "UPDATE t SET n = n + 99");
    for (int turn = 0; turn < 2; turn++) {
      assertThat(readOther(build)).containsExactly(inOther);
      assertThat(build.read(file())).containsExactly("1, 599");
    }
  }

  @Test
  public void aDatabaseThatInheritsATableIsNoOlderVersionOfItsFormerOwner() {
    takeTurns(afterMovingATableTo(other(1)), "7");
  }

  @Test
  public void theHeirMayOpenTheFileFirst() {
    Build v2 = afterMovingATableTo(other(1));
    assertThat(readOther(v2)).containsExactly("7");
    takeTurns(v2, "7");
  }

  @Test
  public void eachHalfOfASplitDatabaseRunsItsOwnStepOnce() {
    takeTurns(afterMovingATableTo(other(2, scaling("o"))), "700");
  }

  @Test
  public void eachHalfRunsItsStepIfTheHeirOpensFirst() {
    Build v2 = afterMovingATableTo(other(2, scaling("o")));
    assertThat(readOther(v2)).containsExactly("700");
    takeTurns(v2, "700");
  }

  @Test
  public void onANewFileTheFormerOwnerDoesNotTakeTheHeirForItsPast() {
    app.release(BOTH, db(1, List.of("T", "O")));
    Build v2 =
        app.release(
            BOTH + other(1),
            db(2, step("seed", "to = 2, oneWay = true", "INSERT INTO t VALUES (1, 1)")));
    assertThat(readOther(v2)).isEmpty();
    assertThat(v2.read(file())).isEmpty();
    assertThat(readOther(v2)).isEmpty();
  }

  @Test
  public void aRestoreIsMigratedForEveryStoreThatIsOpen() {
    Build v1 = app.release(BOTH + other(1), db(1)).add(file(), 5);
    try (Store other = v1.openOther(file())) {
      other.sql().execute("INSERT INTO o VALUES (1, 4)");
      other.backupTo(file("backup.db"));
    }
    Build v2 = app.release(BOTH + other(2, scaling("o")), db(2));
    try (Store main = v2.builder(file()).open();
        Store other = v2.openOther(file())) {
      other.sql().execute("UPDATE o SET n = 1");
      main.restoreFrom(file("backup.db"));
      assertThat(rows(other, "SELECT n FROM o")).containsExactly("400");
      other.sql().execute("INSERT INTO o VALUES (2, 70)");
    }
    assertThat(readOther(v2)).containsExactly("400", "70");
  }

  @Test
  public void afterAResetEveryOpenStoreHasItsTables() {
    Build v1 = app.release(BOTH + other(1), db(1));
    try (Store main = v1.builder(file()).open();
        Store other = v1.openOther(file())) {
      other.sql().execute("INSERT INTO o VALUES (1, 4)");
      main.reset();
      other.sql().execute("INSERT INTO o VALUES (1, 5)");
      assertThat(rows(other, "SELECT n FROM o")).containsExactly("5");
    }
  }

  @Test
  public void anHeirIsToldApartWithoutExports() {
    withoutExports
        .release(BOTH, db(1, List.of("T", "O")))
        .add(file(), 5)
        .execute(file(), "INSERT INTO o VALUES (1, 7)");
    takeTurns(withoutExports.release(BOTH + other(1), db(2, scaling("t"))), "7");
  }

  @Test
  public void aStepThatMovesWithItsTableDoesNotRunAgainThoughItIsEdited() {
    List<String> both = List.of("T", "O");
    withoutExports.release(BOTH, db(1, both)).execute(file(), "INSERT INTO o VALUES (1, 7)");
    withoutExports.release(BOTH, db(2, both, scaling("o"))).read(file());
    String edited = scaling("o").replace("* 100", "* 100 WHERE n > 0");
    assertThat(readOther(withoutExports.release(BOTH + other(2, edited), db(2))))
        .containsExactly("700");
  }

  @Test
  public void aDatabaseMayBeRenamedTogetherWithItsOnlyTable() {
    withoutExports.release(t("long n")).add(file(), 7);
    withoutExports.release(t("long n"), db(2, scaling("t"))).read(file());
    String renamed =
        BOTH.replace("@Table record", "@Table(was = \"t\") record")
            .replace("(\"t\") record T", "(\"u\") record T");
    assertThat(readOther(withoutExports.release(renamed + other(2, scaling("o")), db(1))))
        .containsExactly("700");
  }

  @Test
  public void twoStoresMayResetAtOnce() {
    Build v1 = app.release(BOTH + other(1), db(1));
    try (Store main = v1.builder(file()).open();
        Store other = v1.openOther(file())) {
      for (int round = 0; round < 10; round++) {
        Future<?> reset = elsewhere(Executors.callable(main::reset));
        other.reset();
        await(reset);
      }
      assertThat(rows(main, "SELECT n FROM t")).isEmpty();
      assertThat(rows(other, "SELECT n FROM o")).isEmpty();
    }
  }

  @Test
  public void aStoreThatCannotMigrateWhatAnotherHasRestoredCanStillReset() {
    Build v1 = app.release(BOTH + other(1), db(1)).add(file(), 5);
    try (Store other = v1.openOther(file())) {
      other.sql().execute("INSERT INTO o VALUES (1, 4)");
      other.backupTo(file("backup.db"));
      other.sql().execute("DELETE FROM o");
    }
    String failing =
        step(
            "check",
            "to = 2, again = true",
            "UPDATE o SET n = abs(n - n - 9223372036854775807 - 1)");
    Build v2 = app.release(BOTH + other(2, failing), db(2));
    try (Store main = v2.builder(file()).open();
        Store other = v2.openOther(file())) {
      main.restoreFrom(file("backup.db"));
      assertThat(refusal(MigrationException.class, () -> rows(other, "SELECT n FROM o")))
          .contains("overflow");
      other.reset();
      assertThat(rows(other, "SELECT n FROM o")).isEmpty();
    }
  }
}
