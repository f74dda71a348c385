package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static org.junit.Assume.assumeFalse;

import dev.coffer.MigrationException;
import dev.coffer.tests.stand.BackEnd;
import java.util.stream.Stream;
import org.junit.Test;

/** Which steps run, and their ways down. */
public class StepsTest extends Releasing {
  private static final String TIMES_TEN = "UPDATE t SET n = n * 10";

  @Test
  public void aStepThatIsAddedWithoutANewVersionRunsOnce() {
    Build branch = app.release(t("String fullName"), db(2)).add(file(), "Ada Lovelace");
    String split =
        step(
            "split",
            "to = 2",
            "UPDATE t SET first = substr(full_name, 1, instr(full_name, ' ') - 1)");
    Build merged = app.release(dropping("full_name", "String first"), db(2, split));
    assertThat(merged.tags()).containsExactly("ChangedVersion");
    assertThat(merged.read(file())).containsExactly("1, Ada");
    branch.add(file("skipping.db"), "Alan Turing");
    assertThat(app.release(t("String first"), db(3, split)).read(file("skipping.db")))
        .containsExactly("1, Alan");
  }

  @Test
  public void ofTwoStepsForOneVersionOnlyTheNewOneRuns() {
    withoutExports.release(t("int n")).add(file(), 1);
    withoutExports.release(t("int n"), db(2, step("first", "to = 2", TIMES_TEN))).read(file());
    Build both =
        withoutExports.release(
            t("int n"),
            db(
                2,
                step("first", "to = 2", "UPDATE t SET n = n + 5"),
                step("second", "to = 2", TIMES_TEN)));
    assertThat(both.read(file())).containsExactly("1, 15");
    assertThat(both.read(file())).containsExactly("1, 15");
  }

  @Test
  public void aStepThatIsRenamedOrEditedDoesNotRunAgain() {
    withoutExports.release(t("int n")).add(file(), 1);
    withoutExports.release(t("int n"), db(2, step("scale", "to = 2", TIMES_TEN))).read(file());
    assertThat(
            withoutExports
                .release(t("int n"), db(2, step("renamed", "to = 2", TIMES_TEN)))
                .read(file()))
        .containsExactly("1, 10");
    assertThat(
            withoutExports
                .release(t("int n"), db(2, step("reworded", "to = 2", "UPDATE t SET n = 10 * n")))
                .read(file()))
        .containsExactly("1, 10");
    assertThat(
            withoutExports
                .release(
                    t("@Column(was = \"n\") int m"),
                    db(3, step("both", "to = 2", "UPDATE t SET m = m * 10")))
                .read(file()))
        .containsExactly("1, 10");
  }

  @Test
  public void aStepAddedForOlderFilesLeavesAloneThoseThatHaveDroppedItsColumn() {
    app.release(t("String old")).add(file(), "lost").add(file("older.db"), "saved");
    app.release(dropping("old", "String s")).execute(file(), "UPDATE t SET s = 'typed since'");
    Build v3 = app.release(t("String s"), db(3, step("rescue", "to = 2", "UPDATE t SET s = old")));
    assertThat(v3.read(file())).containsExactly("1, typed since");
    assertThat(v3.read(file("older.db"))).containsExactly("1, saved");
  }

  @Test
  public void anOlderBuildRunsTheWaysDownAndTheStepsRunAgainOnReturn() {
    String scale = "to = 2, down = \"UPDATE t SET ms = ms / 1000\"";
    Build v1 = app.release(t("long duration")).add(file(), 60);
    Build v2 =
        app.release(
            t("@Column(was = \"duration\") long ms"),
            db(2, step("scale", scale, "UPDATE t SET ms = ms * 1000")));
    Build v3 =
        app.release(
            dropping("ms", "String text"),
            db(
                3,
                step("scale", scale, "UPDATE t SET ms = ms * 1000"),
                step(
                    "word",
                    "to = 3, down = \"UPDATE t SET ms = CAST(text AS INTEGER)\"",
                    "UPDATE t SET text = ms || ' ms'")));
    assertThat(Stream.of(v2, v3).flatMap(build -> build.warnings().stream()).toList()).isEmpty();
    assertThat(v3.read(file())).containsExactly("1, 60000 ms");
    assertThat(v1.add(file(), 30).read(file())).containsExactly("1, 60", "2, 30");
    assertThat(v2.read(file())).containsExactly("1, 60000", "2, 30000");
    assertThat(v3.read(file())).containsExactly("1, 60000 ms", "2, 30000 ms");
  }

  @Test
  public void anOlderBuildRefusesAFileThatHasHadAOneWayStep() {
    Build v1 = app.release(t("int n")).add(file(), 1);
    app.release(t("int n"), db(2, step("scale", "to = 2, oneWay = true", TIMES_TEN))).read(file());
    MigrationException refusal = refused(v1, file());
    assertThat(refusal.kind()).isEqualTo(MigrationException.Kind.DOWNGRADE);
    assertThat(refusal).hasMessageThat().contains("its step scale cannot be undone");
  }

  @Test
  public void theRowsOfAnOlderBuildGetWhatOnlyAStepCanGiveAndNoOtherRowChanges() {
    Build v1 = app.release(t("String name")).add(file(), "Ada");
    Build v2 =
        app.release(
            t("String name, @Column(notNull = true) String slug"),
            db(2, step("slug", "to = 2", "UPDATE t SET slug = lower(ifnull(name, ''))")));
    assertThat(v2.warnings()).isEmpty();
    v2.execute(file(), "UPDATE t SET slug = 'chosen'");
    v1.add(file(), "Alan");
    assertThat(v2.read(file())).containsExactly("1, Ada, chosen", "2, Alan, alan");
  }

  @Test
  public void theRowsOfAnOlderBuildGetAStepsValueThoughItsColumnHasSinceBeenRenamed() {
    Build v1 = app.release(t("String name")).add(file(), "Ada");
    app.release(
            t("String name, @Column(notNull = true) String slug"),
            db(2, step("slug", "to = 2", "UPDATE t SET slug = lower(name)")))
        .read(file());
    v1.add(file(), "Alan");
    Build v3 =
        app.release(
            t("String name, @Column(notNull = true, was = \"slug\") String handle"),
            db(3, step("slug", "to = 2", "UPDATE t SET handle = lower(name)")));
    assertThat(v3.read(file())).containsExactly("1, Ada, ada", "2, Alan, alan");
  }

  @Test
  public void aStepFindsTheInitialValueInAnOlderBuildsRowsThoughItsColumnHasSinceBeenRenamed() {
    String table = "@Table(\"t\") class T { public long id; public String name; %s = \"none\"; }";
    String fill = "UPDATE t SET %1$s = lower(name) WHERE %1$s = 'none'";
    Build v1 = app.release(t("String name")).add(file(), "Ada");
    app.release(
        table.formatted("public String slug"),
        db(2, step("slug", "to = 2, again = true", fill.formatted("slug"))));
    Build v3 =
        app.release(
            table.formatted("@Column(was = \"slug\") public String handle"),
            db(3, step("slug", "to = 2, again = true", fill.formatted("handle"))));
    v3.read(file());
    v1.add(file(), "Alan");
    assertThat(v3.query(file(), "SELECT handle FROM t WHERE name = 'Alan'"))
        .containsExactly("alan");
  }

  @Test
  public void aStepThatRemovesDuplicatesDoesSoOnReturn() {
    Build v1 = app.release(t("String mail")).add(file(), "a");
    Build v2 =
        app.release(
            t("@Column(unique = true) String mail"),
            db(
                2,
                step(
                    "thin",
                    "to = 2",
                    "DELETE FROM t WHERE id NOT IN (SELECT min(id) FROM t GROUP BY mail)")));
    assertThat(v2.warnings()).isEmpty();
    v2.read(file());
    v1.add(file(), "a");
    assertThat(setAsideBy(v2.builder(file()))).isEmpty();
    assertThat(v2.read(file())).containsExactly("1, a");
  }

  @Test
  public void aQuotedNameThatNoLongerExistsIsAnErrorAndOtherQuotedTextIsAsReleased() {
    assumeFalse("This SQLite refuses all text in double quotes", BACK_END == BackEnd.CIPHER);
    String label = step("label", "to = 2", "UPDATE t SET label = upper(\"group\") || \" team\"");
    app.release(t("String group")).add(file(), "red").add(file("skipping.db"), "red");
    assertThat(
            app.release(
                    t("String group, String label"), db(2, label.replace(" || \\\" team\\\"", "")))
                .read(file()))
        .containsExactly("1, red, RED");
    Build v3 = app.release(t("@Column(was = \"group\") String team, String label"), db(3, label));
    assertThat(v3.warnings().get(0)).contains("no such column: group");
    assertThat(refused(v3, file("skipping.db"))).hasMessageThat().contains("no such column: group");
    Build mended =
        app.release(
            t("@Column(was = \"group\") String team, String label"),
            db(3, label.replace("group", "team")));
    assertThat(mended.read(file("skipping.db"))).containsExactly("1, red, RED team");
  }

  @Test
  public void whatAStepWritesMustBeReadable() {
    app.release("enum S { A }", t("S s")).add(file(), "A");
    MigrationException refusal =
        refused(
            app.release(
                "enum S { A }",
                t("S s"),
                db(2, step("spoil", "to = 2, again = true", "UPDATE t SET s = lower(s)"))),
            file());
    assertThat(refusal.kind()).isEqualTo(MigrationException.Kind.TYPE);
  }
}
