package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import java.io.File;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.Test;

/** Skipping releases gives what taking each one gives. */
public class SkippingTest extends Releasing {
  /**
   * Stores rows with the first build, and returns what the last reads, having checked both ways
   * there.
   */
  private List<String> eitherWay(Consumer<File> fill, String table, Build... later) {
    File stepping = file("stepping.db");
    fill.accept(stepping);
    fill.accept(file());
    Stream.of(later).forEach(build -> build.builder(stepping).open().close());
    List<String> skipped = later[later.length - 1].read(file(), table);
    assertThat(skipped).isEqualTo(later[later.length - 1].read(stepping, table));
    return skipped;
  }

  @Test
  public void aStepSeesTheInitialValueOfASkippedColumn() {
    Build v1 = app.release(t("String s"));
    Build v2 =
        app.release(
            "@Table(\"t\") class T { public long id; public String s; public boolean notify = true; }");
    Build v3 =
        app.release(
            dropping("notify", "String s, String alerts"),
            db(
                3,
                "@SuppressWarnings(\"CofferNoWayDown\")",
                step(
                    "word",
                    "to = 3",
                    "UPDATE t SET alerts = CASE WHEN notify THEN 'ALL' ELSE 'NONE' END")));
    assertThat(eitherWay(file -> v1.add(file, "a"), "T", v2, v3)).containsExactly("1, a, ALL");
    assertThat(v3.warnings()).isEmpty();
  }

  @Test
  public void aStepSeesTheTypeOfASkippedVersion() {
    Build v1 = app.release(t("int grams"));
    Build v2 = app.release(t("double grams"));
    Build v3 =
        app.release(
            t("double grams, double kilos"),
            db(3, step("weigh", "to = 3", "UPDATE t SET kilos = grams / 1000")));
    assertThat(eitherWay(file -> v1.add(file, 1500), "T", v2, v3))
        .containsExactly("1, 1500.0, 1.5");
  }

  @Test
  public void aStepSeesTheUniqueRuleOfASkippedVersion() {
    String tag = "@Table(\"tag\") record G(@Id long id, @Column(unique = true) String name) {}";
    Build v1 = app.release(t("String tag"));
    Build v2 = app.release(t("String tag"), tag, db(2, List.of("T", "G")));
    Build v3 =
        app.release(
            t("String tag"),
            tag,
            db(
                3,
                List.of("T", "G"),
                step("gather", "to = 3", "INSERT OR IGNORE INTO tag (name) SELECT tag FROM t")));
    assertThat(eitherWay(file -> v1.add(file, "x").add(file, "x"), "G", v2, v3))
        .containsExactly("1, x");
  }

  @Test
  public void oldRowsGetTheDefaultOfTheVersionThatBroughtTheColumn() {
    Build v1 = app.release(t("String s"));
    Build v2 = app.release(t("String s, @Default(\"1\") int n"));
    Build v3 = app.release(t("String s, @Default(\"2\") int n"));
    assertThat(eitherWay(file -> v1.add(file, "a"), "T", v2, v3)).containsExactly("1, a, 1");
  }

  @Test
  public void aDroppedColumnThatComesBackIsEmptyAndAnotherToOlderBuilds() {
    Build v1 = app.release(t("String s, String code"));
    Build v2 = app.release(dropping("code", "String s"));
    Build v3 = app.release(t("String s, String code"));
    assertThat(eitherWay(file -> v1.add(file, "a", "pin 1234"), "T", v2, v3))
        .containsExactly("1, a, null");
    v3.add(file(), "b", "new meaning");
    assertThat(v1.add(file(), "c", "pin 5678").read(file()))
        .containsExactly("1, a, null", "2, b, null", "3, c, pin 5678");
    assertThat(v3.read(file())).containsExactly("1, a, null", "2, b, new meaning", "3, c, null");
  }

  @Test
  public void aChainOfRenamesNeedsOnlyItsLastLinkInTheClass() {
    Build v1 = app.release(t("String mail"));
    Build v2 = app.release(t("@Column(was = \"mail\") String eMail"));
    Build v3 = app.release(t("@Column(was = \"e_mail\") String address"));
    assertThat(eitherWay(file -> v1.add(file, "a@b"), "T", v2, v3)).containsExactly("1, a@b");
    v3.add(file("fresh.db"), "c@d");
    assertThat(v1.read(file("fresh.db"))).containsExactly("1, c@d");
  }

  @Test
  public void aDropFindsItsColumnUnderASkippedName() {
    app.release(t("String s, String ssn")).add(file(), "a", "078-05-1120");
    app.release(t("String s, @Column(was = \"ssn\") String taxId"));
    assertThat(app.release(dropping("tax_id", "String s")).read(file())).containsExactly("1, a");
    assertThat(bytesOf(file())).doesNotContain("078-05");
  }

  @Test
  public void hintsThatWereExportedApplyAfterTheyLeaveTheSameVersion() {
    app.release(t("String title, String pin")).add(file(), "a", "pin 1234");
    app.release(dropping("pin", "@Column(was = \"title\") String name"));
    Build tidied = app.release(t("String name"), db(2));
    assertThat(tidied.warnings()).isEmpty();
    assertThat(tidied.read(file())).containsExactly("1, a");
    assertThat(bytesOf(file())).doesNotContain("pin 1234");
  }

  @Test
  public void anEarlierStepRunsUnderTodaysNames() {
    Build v1 = app.release(t("String a, String b"));
    Build v2 =
        app.release(
            t("String a, String b, String c"),
            db(2, step("join", "to = 2", "UPDATE t SET c = a || b")));
    Build v3 =
        app.release(
            "@Table(value = \"u\", was = \"t\") record T(@Id long id, @Column(was = \"b\") String a, @Column(was = \"a\") String b, @Column(was = \"c\") String d) {}",
            db(3, step("join", "to = 2", "UPDATE u SET d = b || a")));
    assertThat(v3.warnings()).isEmpty();
    assertThat(eitherWay(file -> v1.add(file, "A", "B"), "T", v2, v3))
        .containsExactly("1, B, A, AB");
  }

  @Test
  public void aSwapHappensOnceInEachDirection() {
    String swapped = "@Column(was = \"b\") String a, @Column(was = \"a\") String b";
    Build v1 = app.release(t("String a, String b")).add(file(), "A", "B");
    Build v2 = app.release(t(swapped));
    Build v3 = app.release(t(swapped + ", int n"));
    assertThat(Stream.of(v2, v3, v2, v1, v3).map(build -> build.read(file()).get(0)).toList())
        .containsExactly("1, B, A", "1, B, A, 0", "1, B, A", "1, A, B", "1, B, A, 0")
        .inOrder();
    v2.add(file("fresh.db"), "x", "y");
    assertThat(v3.read(file("fresh.db"))).containsExactly("1, x, y, 0");
    assertThat(Stream.of(v2, v3).flatMap(build -> build.warnings().stream()).toList()).isEmpty();
  }

  @Test
  public void aFileThatOneReleaseRefusesIsOpenedByTheReleaseThatMendsIt() {
    Build v1 =
        app.release(t("String mail, String age, String name"))
            .add(file(), "a", "7", null)
            .add(file(), "a", "seven", "n");
    refused(
        app.release(
            t(
                "@Column(unique = true) String mail, Integer age, @Column(notNull = true) String name")),
        file());
    Build v3 =
        app.release(
            t(
                "@Column(unique = true) String mail, Integer age, @Column(notNull = true) @Default(\"'?'\") String name"),
            db(
                3,
                step(
                    "mend",
                    "to = 3, again = true",
                    "UPDATE t SET mail = mail || id, age = 77 WHERE typeof(age) <> 'integer'")));
    assertThat(v3.read(file())).containsExactly("1, a, 7, ?", "2, a2, 77, n");
    assertThrows(ConstraintException.class, () -> v3.add(file(), "a", 1, "n"));
    assertThat(v1.read(file())).containsExactly("1, a, 7, ?", "2, a2, 77, n");
  }

  @Test
  public void aStepThatUsesALaterVersionsColumnStillRuns() {
    app.release(t("String s")).add(file(), "a");
    app.release(t("String s"));
    Build v3 =
        app.release(
            t("String s, String upper"),
            db(3, step("early", "to = 2", "UPDATE t SET upper = upper(s)")));
    assertThat(v3.tags()).containsExactly("StepSql");
    assertThat(v3.read(file())).containsExactly("1, a, A");
  }

  @Test
  public void aColumnThatAStepGetsEarlyIsFoundThoughItIsRenamedOnTheWay() {
    String seed =
        "@Migration(to = 2) static void seed(Sql sql) { sql.execute(String.valueOf(\"INSERT INTO t %s\")); }";
    app.release(t("String a")).add(file(), "x");
    app.release(t("String a"), db(2, seed.formatted("(a) VALUES ('seed')")));
    app.release(t("String a, Integer foo"), db(3, seed.formatted("(a) VALUES ('seed')")));
    Build v4 =
        app.release(
            t("String a, @Column(was = \"foo\") Integer bar"),
            db(4, seed.formatted("(a, bar) VALUES ('seed', 5)")));
    assertThat(v4.read(file())).containsExactly("1, x, null", "2, seed, 5");
  }

  @Test
  public void aDroppedTableDoesNotFollowTheRenamesOfALaterOneWithItsName() {
    String other = "@Table(\"o\") record O(@Id long id, %s) {}";
    String copy = step("copy", "to = 2", "UPDATE t SET n = (SELECT a FROM o)");
    app.release(t("String n"), other.formatted("String a"), db(1, List.of("T", "O")))
        .add(file(), "x")
        .execute(file(), "INSERT INTO o VALUES (1, 'A')");
    app.release(t("String n"), db(2, copy).replace(".class}", ".class}, dropped = \"o\""));
    app.release(t("String n"), other.formatted("String a"), db(3, List.of("T", "O"), copy));
    Build v4 =
        app.release(
            t("String n"),
            other.formatted("@Column(was = \"a\") String b"),
            db(4, List.of("T", "O"), copy));
    assertThat(v4.read(file())).containsExactly("1, A");
  }

  @Test
  public void aTimeKeepsItsDetailWhileItsTypeIsCoarser() {
    app.release(t("LocalDateTime at")).add(file(), LocalDateTime.of(2020, 1, 2, 3, 4, 5));
    assertThat(app.release(t("LocalDate at")).read(file())).containsExactly("1, 2020-01-02");
    assertThat(app.release(t("LocalDateTime at")).read(file()))
        .containsExactly("1, 2020-01-02T03:04:05");
  }

  @Test
  public void aStepsDeleteReachesTheChildrenThatNoClassDeclares() {
    app.release(t("String a"))
        .add(file(), "x")
        .execute(file(), "CREATE TABLE c (owner INTEGER REFERENCES t (id) ON DELETE CASCADE)")
        .execute(file(), "INSERT INTO c VALUES (1)");
    Build v2 = app.release(t("String a"), db(2, step("clear", "to = 2", "DELETE FROM t")));
    assertThat(v2.query(file(), "SELECT count(*) FROM c")).containsExactly("0");
  }

  @Test
  public void aStepFindsItsColumnThoughAKeptTableComesBackWithASpentWas() {
    String other = "@Table(\"o\") record O(@Id long id) {}";
    List<String> both = List.of("T", "O");
    String fill = step("fill", "to = 2", "UPDATE t SET a = b + 1");
    Build v1 = app.release(t("Long a"), other, db(1, both));
    Build v2 = app.release(t("@Column(was = \"a\") Long b, Long a"), other, db(2, both, fill));
    Build v3 = app.release(other, db(3, List.of("O"), fill));
    Build v4 = app.release(t("@Column(was = \"a\") Long b, Long a"), other, db(4, both, fill));
    Build v5 =
        app.release(
            t("Long b, @Column(was = \"a\") Long c"),
            other,
            db(5, both, fill.replace("SET a", "SET c")));

    assertThat(eitherWay(file -> v1.add(file, 7L), "T", v2, v3, v4, v5)).containsExactly("1, 7, 8");
  }
}
