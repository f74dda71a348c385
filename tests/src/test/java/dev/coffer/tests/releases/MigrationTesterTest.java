package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.Store;
import dev.coffer.testing.MigrationTester;
import java.util.List;
import org.junit.Test;

/** The kit for an app's own tests. */
public class MigrationTesterTest extends Releasing {
  private static final String KINDS =
      "enum S { A, B } @Table(\"p\") record P(@Id UUID id, S s, LocalDate day, BigDecimal sum, byte[] data, boolean done) {}";

  private MigrationTester testerOf(String... stepsOfThird) {
    List<String> tables = List.of("T", "P");
    app.release(KINDS, t("long n, Date at, @References(P.class) UUID parent"), db(1, tables));
    app.release(
        KINDS,
        t("@Column(was = \"n\") long m, Instant at, @References(P.class) UUID parent"),
        db(2, tables));
    return MigrationTester.of(
        app.release(
                KINDS,
                t("long m, Instant at, @References(P.class) UUID parent, String token"),
                db(3, tables, stepsOfThird))
            ::builder);
  }

  @Test
  public void aFileIsOpenedAtAnyExportedVersion() {
    MigrationTester tester =
        testerOf(
            step("scale", "to = 3, down = \"UPDATE t SET m = m / 10\"", "UPDATE t SET m = m * 10"));
    assertThat(tester.versions()).containsExactly(1, 2, 3).inOrder();
    try (Store first = tester.openAt(file(), 1)) {
      first.sql().execute("INSERT INTO t (n, at) VALUES (4, 1715938200000)");
    }
    for (int version : List.of(2, 3, 2)) {
      try (Store store = tester.openAt(file(), version)) {
        assertThat(rows(store, "SELECT m, at FROM t"))
            .containsExactly((version == 2 ? "4" : "40") + "|'2024-05-17 09:30:00'");
      }
    }
    assertThat(refusal(IllegalArgumentException.class, () -> tester.openAt(file(), 4)))
        .contains("Choose from [1, 2, 3]");
  }

  @Test
  public void soundMigrationsPassAndLeaveNoFiles() {
    testerOf(
            step(
                "scale",
                "to = 3, down = \"UPDATE t SET m = m / 10\"",
                "UPDATE t SET m = m * 10, token = hex(randomblob(8))"))
        .checkEveryVersion(folder.getRoot());
    assertThat(folder.getRoot().list()).isEmpty();
  }

  @Test
  public void aWayDownThatDoesNotUndoItsStepIsFound() {
    MigrationTester tester =
        testerOf(
            step("scale", "to = 3, down = \"UPDATE t SET m = m / 5\"", "UPDATE t SET m = m * 10"));
    assertThat(refusal(AssertionError.class, () -> tester.checkEveryVersion(folder.getRoot())))
        .isEqualTo(
            "t.m of row 1 is 10 before going back to version 1, but 20 if that version writes the row anew.");
  }

  @Test
  public void madeUpRowsThatARefusalIsAboutCanBeReplaced() {
    app.release(t("String at"));
    MigrationTester tester = MigrationTester.of(app.release(t("Instant at"))::builder);
    assertThat(refusal(AssertionError.class, () -> tester.checkEveryVersion(folder.getRoot())))
        .matches(
            "Going from version 1 to 2 failed: Cannot change the type of t.at: 2 rows .* rowsAt\\(1, \\.\\.\\.\\)\\.");
    tester
        .rowsAt(1, sql -> sql.execute("INSERT INTO t (at) VALUES ('2024-05-17T09:30:00Z')"))
        .checkEveryVersion(folder.getRoot());
  }
}
