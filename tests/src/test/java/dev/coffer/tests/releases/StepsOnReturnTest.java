package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import java.util.List;
import org.junit.Test;

/**
 * A step that runs again after a rollback leaves alone the rows that the older build has not
 * touched.
 */
public class StepsOnReturnTest extends Releasing {
  private static final String TO_CENTS = "UPDATE t SET cents = price * 100 WHERE price NOT NULL";

  @Test
  public void aStepDoesNotWorkFromTheZerosOfARollback() {
    Build v1 = app.release(t("int price")).add(file(), 5).add(file(), 6);
    Build v2 =
        app.release(dropping("price", "int cents"), db(2, step("cents", "to = 2", TO_CENTS)));
    v2.read(file());
    v1.add(file(), 7);
    v2.add(file(), 800);
    assertThat(v2.read(file())).containsExactly("1, 500", "2, 600", "3, 700", "4, 800");
  }

  @Test
  public void aStepThatRunsAgainTakesOnlyWhatTheOlderBuildWroteToEachDroppedColumn() {
    Build v1 = app.release(t("int price, @Column(notNull = true) String name, String code"));
    v1.add(file(), 5, "ada", "a").add(file(), 6, "bob", "b");
    String[] sql = {
      "UPDATE t SET cents = price * 100",
      "UPDATE t SET label = upper(name)",
      "DELETE FROM t WHERE price = 0",
      "UPDATE t SET code = upper(code)"
    };
    Build v2 =
        app.release(
            "@Table(value = \"t\", dropped = {\"price\", \"name\"}) record T(@Id long id, int cents, String label, String code) {}",
            db(2, step("move", "to = 2, again = true", sql)));
    v2.read(file());
    v1.execute(file(), "UPDATE t SET price = 9, code = 'c' WHERE id = 1")
        .execute(file(), "UPDATE t SET name = 'cy', code = 'd' WHERE id = 2");
    assertThat(v2.read(file())).containsExactly("1, 900, ADA, C", "2, 600, CY, D");
  }

  @Test
  public void aStepThatRunsAgainStillFillsNewRowsFromTheirZeros() {
    Build v1 = app.release(t("boolean done")).add(file(), true);
    String[] sql = {
      "UPDATE t SET stage = CASE done WHEN 1 THEN 'DONE' ELSE 'OPEN' END",
      "UPDATE t SET remaining = NOT done"
    };
    Build v2 =
        app.release(
            dropping("done", "@Column(notNull = true) String stage, int remaining"),
            db(2, step("stages", "to = 2, again = true", sql)));
    v2.read(file());
    v1.add(file(), false);
    assertThat(v2.read(file())).containsExactly("1, DONE, 0", "2, OPEN, 1");
  }

  @Test
  public void aStepThatRunsAgainSparesRowsThatNeverHadAValueInAKeptColumn() {
    Build v1 =
        app.release(
            "@Table(value = \"t\", withoutRowid = true) record T(@Id String id, int price) {}");
    v1.execute(file(), "INSERT INTO t VALUES ('a', 5)");
    Build v2 =
        app.release(
            "@Table(value = \"t\", withoutRowid = true) record T(@Id String id, int cents) {}",
            db(2, step("cents", "to = 2, again = true", TO_CENTS)));
    v2.execute(file(), "INSERT INTO t (id, cents) VALUES ('b', 600)");
    v1.execute(file(), "INSERT INTO t (id, price) VALUES ('c', 7)");
    assertThat(v2.read(file())).containsExactly("a, 500", "b, 600", "c, 700");
  }

  @Test
  public void aStepInJavaThatRunsAgainDoesNotWorkFromMadeUpValuesOfAColumnDroppedLater() {
    Build v1 =
        app.release(
            "@Table(\"t\") class T { long id; @Column(check = \"price > 0\") int price = 1; }");
    v1.execute(file(), "INSERT INTO t VALUES (1, 5)");
    String step =
        """
        @Migration(to = 2, again = true) static void cents(Sql sql) {
          for (long[] row : sql.query("SELECT id, price FROM t", r -> new long[] {r.getLong(0), r.getLong(1)})) {
            sql.execute("UPDATE t SET cents = ? WHERE id = ?", row[1] * 100, row[0]);
          }
        }""";
    app.release(t("int cents"), db(2, step));
    Build v3 = app.release(dropping("price", "int cents"), db(3, step));
    v3.read(file());
    v1.execute(file(), "INSERT INTO t (id, price) VALUES (2, 7)");
    assertThat(v3.read(file())).containsExactly("1, 500", "2, 700");
  }

  @Test
  public void aStepThatRunsAgainSparesRowsWhoseValuesItHasPassedThroughAnotherTable() {
    Build v1 = app.release(t("int price")).add(file(), 5);
    String[] sql = {
      "CREATE TABLE aside (id, value)",
      "INSERT INTO aside SELECT id, price FROM t",
      "UPDATE t SET cents = (SELECT value * 100 FROM aside WHERE aside.id = t.id)",
      "DROP TABLE aside"
    };
    Build v2 =
        app.release(
            dropping("price", "int cents"), db(2, step("cents", "to = 2, again = true", sql)));
    v2.read(file());
    v1.add(file(), 7);
    assertThat(v2.read(file())).containsExactly("1, 500", "2, 700");
  }

  @Test
  public void detailThatAWayDownCannotExpressSurvivesInTheRowsThatTheOlderBuildLeftAlone() {
    Build v1 = app.release(t("String s, long seconds"));
    Build v2 =
        app.release(
            dropping("seconds", "String s, long millis"),
            db(
                2,
                step(
                    "finer",
                    "to = 2, down = \"UPDATE t SET seconds = millis / 1000\"",
                    "UPDATE t SET millis = seconds * 1000")));
    v2.add(file(), "a", 61_500)
        .add(file(), "b", 250)
        .add(file(), "c", 7_500)
        .add(file(), "d", 8_500);
    v1.execute(file(), "UPDATE t SET s = 'A' WHERE id = 1")
        .execute(file(), "UPDATE t SET seconds = 9 WHERE id = 3")
        .execute(file(), "UPDATE t SET seconds = 0 WHERE id = 4")
        .add(file(), "e", 5);
    assertThat(v2.read(file()))
        .containsExactly("1, A, 61500", "2, b, 250", "3, c, 9000", "4, d, 0", "5, e, 5000");
  }

  @Test
  public void aNameThatWasJoinedIsNotSplitInAnotherPlace() {
    Build v1 =
        app.release(
            "@Table(value = \"t\", withoutRowid = true) record T(@Id String id, String name) {}");
    Build v2 =
        app.release(
            "@Table(value = \"t\", withoutRowid = true, dropped = \"name\") record T(@Id String id, String first, String last) {}",
            db(
                2,
                step(
                    "split",
                    "to = 2, down = \"UPDATE t SET name = trim(first || ' ' || last, ' ') WHERE first NOT NULL\"",
                    "UPDATE t SET first = substr(name, 1, instr(name, ' ') - 1)",
                    "UPDATE t SET last = substr(name, length(first) + 2)")));
    v2.execute(file(), "INSERT INTO t VALUES ('a', 'Mary Ann', 'Evans'), ('b', 'Jo', 'Lee')");
    v1.execute(file(), "UPDATE t SET name = 'Joan Li' WHERE id = 'b'");
    assertThat(v2.read(file())).containsExactly("a, Mary Ann, Evans", "b, Joan, Li");
  }

  @Test
  public void aRowThatTheStepItselfHasResetIsFilledAgain() {
    Build v1 = app.release(t("boolean done")).add(file(), true).add(file(), false);
    Build v2 =
        app.release(
            dropping("done", "String stage"),
            db(
                2,
                step(
                    "stages",
                    "to = 2, down = \"UPDATE t SET done = stage IS 'DONE'\"",
                    "UPDATE t SET stage = 'OPEN'",
                    "UPDATE t SET stage = 'DONE' WHERE done")));
    v2.read(file());
    v1.read(file());
    assertThat(v2.read(file())).containsExactly("1, DONE", "2, OPEN");
  }

  @Test
  public void aStepRedoesWhatItsWayDownChangedInPlace() {
    Build v1 =
        app.release(t("long distance, String unit")).add(file(), 0, "km").add(file(), 3, "km");
    Build v2 =
        app.release(
            dropping("unit", "long distance"),
            db(
                2,
                step(
                    "metres",
                    "to = 2, down = \"UPDATE t SET unit = 'km', distance = distance / 1000\"",
                    "UPDATE t SET distance = distance * 1000 WHERE unit = 'km'")));
    v2.read(file());
    v1.read(file());
    assertThat(v2.read(file())).containsExactly("1, 0", "2, 3000");
  }

  @Test
  public void aFieldThatMovesToATableOfItsOwnIsNeitherLostNorDoubled() {
    Build v1 = app.release(t("String mobile")).add(file(), "1").add(file(), "2").add(file(), "3");
    Build v2 =
        app.release(
            dropping("mobile", "String s"),
            "@Table(\"phone\") record P(@Id long id, @References(value = T.class, onDelete = OnDelete.CASCADE) long owner, String number) {}",
            db(
                2,
                List.of("T", "P"),
                step(
                    "move",
                    "to = 2, down = \"UPDATE t SET mobile = (SELECT number FROM phone WHERE owner = t.id ORDER BY id)\"",
                    "INSERT INTO phone (owner, number) SELECT id, mobile FROM t WHERE mobile <> ''")));
    assertThat(v2.warnings()).isEmpty();
    v2.execute(file(), "INSERT INTO phone (owner, number) VALUES (1, '11')");
    assertThat(v1.read(file())).containsExactly("1, 1", "2, 2", "3, 3");
    v1.execute(file(), "UPDATE t SET mobile = '22' WHERE id = 2")
        .execute(file(), "DELETE FROM t WHERE id = 3")
        .add(file(), "4");
    assertThat(v2.query(file(), "SELECT owner || ': ' || number FROM phone"))
        .containsExactly("1: 1", "1: 11", "2: 22", "3: 4");
  }

  @Test
  public void anEditOfAColumnThatTheWayDownLeavesEmptyIsTaken() {
    Build v1 = app.release(t("int price, int tax")).add(file(), 5, 1);
    Build v2 =
        app.release(
            "@Table(value = \"t\", dropped = {\"price\", \"tax\"}) record T(@Id long id, int total) {}",
            db(
                2,
                step(
                    "sum",
                    "to = 2, down = \"UPDATE t SET price = total\"",
                    "UPDATE t SET total = price + tax")));
    v2.read(file());
    v1.execute(file(), "UPDATE t SET tax = 2");
    assertThat(v2.read(file())).containsExactly("1, 8");
  }

  @Test
  public void aStepThatComparesRowsSeesTheUnwrittenOnesToo() {
    Build v1 = app.release(t("String name"));
    Build v2 =
        app.release(
                t("String name, int place"),
                db(
                    2,
                    step(
                        "rank",
                        "to = 2",
                        "UPDATE t SET place = (SELECT count(*) FROM t o WHERE o.name <= t.name)")))
            .add(file(), "a", 9)
            .add(file(), "b", 8);
    v1.add(file(), "c");

    assertThat(v2.read(file())).containsExactly("1, a, 9", "2, b, 8", "3, c, 3");
  }
}
