package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import org.junit.Test;

/**
 * A step with {@code again = true} runs after a rollback, and overwrites nothing from a value that
 * no build wrote.
 */
public class RepeatedStepTest extends Releasing {
  private static final String TO_CENTS = "UPDATE t SET cents = price * 100 WHERE price NOT NULL";

  @Test
  public void aStepThatIsLaterMarkedAgainDoesNotWorkFromTheZerosOfARollback() {
    Build v1 = app.release(t("int price")).add(file(), 5).add(file(), 6);
    Build v2 =
        app.release(dropping("price", "int cents"), db(2, step("cents", "to = 2", TO_CENTS)));
    v2.read(file());
    v1.add(file(), 7);
    v2.add(file(), 800);
    assertThat(v2.read(file())).containsExactly("1, 500", "2, 600", "3, 0", "4, 800");
    Build v3 = app.release(t("int cents"), db(3, step("cents", "to = 2, again = true", TO_CENTS)));
    assertThat(v3.read(file())).containsExactly("1, 500", "2, 600", "3, 700", "4, 800");
    assertThat(v3.query(file(), "SELECT name FROM sqlite_master WHERE name LIKE '%blank%'"))
        .isEmpty();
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
}
