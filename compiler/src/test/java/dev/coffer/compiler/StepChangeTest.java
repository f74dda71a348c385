package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.compiler.Releases.step;
import static dev.coffer.compiler.Releases.t;
import static dev.coffer.compiler.Releases.tags;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the build says about a step, in its own release and in later ones. */
public class StepChangeTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> change(String before, String after, String members) {
    return Releases.change(folder, before, after, members);
  }

  private static final String TABLE = t("String title, int n");
  private static final String RENAMED = t("@Column(was = \"title\") String name, int n");

  private Releases released(String step) {
    return new Releases(folder).release(1, t("String title"), "").release(2, TABLE, step);
  }

  private static String java(String body) {
    return "@Migration(to = 2) static void step(Sql sql) { " + body + " }";
  }

  @Test
  public void aDroppedColumnThatAStepMovesNeedsAWayDown() {
    String after = "@Table(dropped = \"dollars\") record T(long id, long cents) {}";
    String move = "UPDATE t SET cents = dollars * 100";
    for (String attributes : List.of("", "again = true", "down = \"UPDATE t SET cents = 0\"")) {
      assertThat(change(t("int dollars"), after, step(attributes, move)).toString())
          .contains("[CofferNoWayDown] Db.step() reads t.dollars, which is dropped");
    }
    for (String attributes :
        List.of("oneWay = true", "down = \"UPDATE t SET dollars = cents / 100\"")) {
      assertThat(change(t("int dollars"), after, step(attributes, move))).isEmpty();
    }
    assertThat(change(t("int dollars"), after, step("", "UPDATE t SET cents = 1"))).isEmpty();
    assertThat(change(t("int dollars"), t("long cents"), step("", move))).isEmpty();
  }

  @Test
  public void fillingNullsNeedsNoWayDown() {
    for (String fill :
        List.of("title = ifnull(title, '')", "title = '' WHERE title IS NULL AND n > 0")) {
      assertThat(change(TABLE, TABLE, step("", "UPDATE t SET " + fill))).isEmpty();
    }
    assertThat(
            tags(
                change(
                    TABLE,
                    TABLE,
                    step("", "UPDATE t SET title = '' WHERE title IS NULL OR n > 0"))))
        .containsExactly("NoWayDown");
  }

  @Test
  public void aReleasedStepMayNotBeEditedOrSplit() {
    Releases app = released(step("", "UPDATE t SET n = 1", "UPDATE t SET n = n + 1"));
    String edited = step("", "UPDATE t SET n = 2", "UPDATE t SET n = n + 1");
    String split =
        step("", "UPDATE t SET n = 1")
            + step("", "UPDATE t SET n = n + 1").replace("step(", "rest(");
    for (String steps : List.of(edited, split)) {
      assertThat(tags(app.build(3, TABLE, steps).problems())).containsExactly("ChangedStep");
      assertThat(tags(app.build(2, TABLE, steps).problems())).containsExactly("ChangedVersion");
    }
    app.release(3, TABLE, "@SuppressWarnings(\"CofferChangedStep\") " + edited)
        .release(4, TABLE, edited);
  }

  @Test
  public void anEditIsSeenInJavaInAHelperAndBesideARename() {
    String step =
        java("fill(sql, 6);")
            + " static void fill(Sql sql, int by) { sql.execute(\"UPDATE t SET n = length(title) + ?\", by * 2); }";
    Releases app = released(step);
    assertThat(tags(app.build(3, TABLE, step.replace("by * 2", "by / 2")).problems()))
        .containsExactly("ChangedStep");
    assertThat(tags(app.build(3, RENAMED, step.replace("title) +", "name) -")).problems()))
        .containsExactly("ChangedStep");
    app.release(
        3, RENAMED, step.replace("title", "name").replace("fill", "count").replace("by", "extra"));
  }

  @Test
  public void aReleasedStepMayBeRespelledAndGetAttributes() {
    released(step("", "UPDATE t SET n = length(title)"))
        .release(
            3,
            TABLE,
            "String FILL = \"update `t`  set n = \"; @Migration(to = 2, again = true) static void other(Sql db) { db.execute(FILL + \"LENGTH(title)\"); }");
  }

  @Test
  public void anExportWithoutBodiesIsComparedByItsDigests() throws IOException {
    String step = step("", "UPDATE t SET n = length(title)");
    Releases app = released(step);
    Files.writeString(app.export(2), app.exported(2).replaceAll("-- coffer\\+: BODY .*\n", ""));
    assertThat(tags(app.build(3, TABLE, step.replace("length", "unicode")).problems()))
        .containsExactly("ChangedStep");
    app.release(3, TABLE, step);
    Files.delete(app.export(3));
    app.release(3, RENAMED, step.replace("title", "name"));
  }

  @Test
  public void sqlThatIsPutTogetherMustFollowARename() {
    String loop =
        "for (String column : %s) sql.execute(\"UPDATE t SET n = length(\" + column + \")\");";
    for (String step :
        List.of(
            java(loop.formatted("List.of(\"title\")")),
            "List<String> ALL = List.of(\"title\"); " + java(loop.formatted("ALL")))) {
      Releases app = released(step);
      assertThat(app.build(3, RENAMED, step).problems())
          .containsExactly(
              "4: [CofferStepSql] Db.step() names title, which is now name. A step uses today's names, so write name.");
      app.release(3, RENAMED, step.replace("title", "name"));
    }
  }

  private List<String> onLevel(int minSdk, String step) {
    return tags(
        new Releases(folder)
            .release(1, TABLE, "")
            .build(2, TABLE, step)
            .option("-Acoffer.minSdk=" + minSdk)
            .problems());
  }

  @Test
  public void aStepAndItsWayDownMustRunOnTheOldestLevel() {
    String newer = "UPDATE t SET n = iif(n > 0, 1, 0)";
    for (String step :
        List.of(
            step("again = true", newer),
            step("down = \"" + newer + "\"", "UPDATE t SET n = 1"),
            step("", "CREATE TABLE x (a, b)", "ALTER TABLE x DROP COLUMN b", "DROP TABLE x"),
            step("", "CREATE TABLE x (a)", "ALTER TABLE x RENAME a TO b", "DROP TABLE x"),
            java(
                "for (int i = 0; i < 2; i++) sql.execute(\"DELETE FROM t WHERE TRUE AND n = \" + i);"))) {
      assertWithMessage(step).that(onLevel(21, step)).containsExactly("NewerSql");
      assertWithMessage(step).that(onLevel(34, step)).isEmpty();
    }
    assertThat(onLevel(21, java("sql.execute(\"DELETE FROM t WHERE title = ?\", \"true\");")))
        .isEmpty();
  }

  @Test
  public void aReleasedStepMayFollowTheRenameOfAClassOrAField() {
    String step =
        java(
                "Old row = new Old(sql.query(\"SELECT 'a'\", each -> each.getString(0)).get(0)); sql.execute(\"UPDATE t SET n = ?\", row.title());")
            + " record Old(String title) {}";
    String followed = step.replace("Old", "New").replace("title", "name");
    assertThat(released(step).build(3, RENAMED, followed).problems()).isEmpty();
  }
}
