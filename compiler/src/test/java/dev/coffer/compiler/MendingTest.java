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

/** A step excuses a change only if it mends the rows that the change would refuse. */
public class MendingTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> change(String before, String after, String members) {
    return Releases.change(folder, before, after, members);
  }

  private void check(String before, String after, String tag, String idle, String mending) {
    List<String> problems = change(before, after, step("again = true", idle));
    assertWithMessage(idle).that(tags(problems)).containsExactly(tag);
    assertThat(problems.get(0)).contains("Db.step() does not mend all such rows.");
    assertWithMessage(mending).that(change(before, after, step("again = true", mending))).isEmpty();
  }

  @Test
  public void duplicatesMustGo() {
    check(
        t("String mail"),
        t("@Column(unique = true) String mail"),
        "TighterRule",
        "UPDATE t SET mail = lower(trim(mail))",
        "UPDATE t SET mail = NULL WHERE id NOT IN (SELECT min(id) FROM t GROUP BY mail)");
    String first = "DELETE FROM t WHERE id NOT IN (SELECT min(id) FROM t GROUP BY %s)";
    check(
        t("String mail"),
        t("@Column(unique = true, collate = \"NOCASE\") String mail"),
        "TighterRule",
        first.formatted("mail"),
        first.formatted("lower(mail)"));
    check(
        t("@Column(unique = true) LocalDateTime day"),
        t("@Column(unique = true) LocalDate day"),
        "TighterRule",
        first.formatted("day"),
        first.formatted("date(day)"));
  }

  @Test
  public void aNewUniqueColumnMustGetDistinctValues() {
    check(
        t("String name"),
        t("String name, @Column(unique = true) String slug"),
        "TighterRule",
        "UPDATE t SET slug = lower(name)",
        "UPDATE t SET slug = lower(name) || id");
  }

  @Test
  public void nullsMustBeFilled() {
    check(
        t("String s"),
        t("@Column(notNull = true) String s"),
        "TighterRule",
        "UPDATE t SET s = trim(s)",
        "UPDATE t SET s = ifnull(s, '')");
    check(
        t("String s"),
        t("String s, @Column(notNull = true) String copy"),
        "UnfilledColumn",
        "UPDATE t SET copy = s",
        "UPDATE t SET copy = ifnull(s, '')");
  }

  @Test
  public void rowsMustPassTheCheck() {
    check(
        t("int n"),
        t("@Column(check = \"n BETWEEN 0 AND 9\") int n"),
        "TighterRule",
        "DELETE FROM t WHERE n < 0",
        "UPDATE t SET n = max(0, min(n, 9))");
  }

  @Test
  public void orphansMustGoOrGetAParent() {
    String parent = "@Table record P(long id) {} ";
    String after = parent + t("@References(P.class) Long owner");
    check(
        parent + t("Long owner"),
        after,
        "TighterRule",
        "UPDATE t SET owner = NULL WHERE owner = 0",
        "DELETE FROM t WHERE owner NOT IN (SELECT id FROM p)");
    check(
        t("Long owner"),
        after,
        "TighterRule",
        "INSERT OR IGNORE INTO p (id) VALUES (1)",
        "INSERT OR IGNORE INTO p (id) SELECT owner FROM t WHERE owner NOT NULL");
  }

  @Test
  public void valuesMustFitTheNewType() {
    check(
        t("String age"),
        t("Integer age"),
        "ChangedType",
        "UPDATE t SET age = trim(age)",
        "UPDATE t SET age = CAST(age AS INTEGER)");
    check(
        "enum State { A, B, C } " + t("State s"),
        "enum State { A } " + t("State s"),
        "ChangedType",
        "UPDATE t SET s = 'A' WHERE s = 'B'",
        "DELETE FROM t WHERE s <> 'A'");
    check(
        t("Long at"),
        t("Date at"),
        "ChangedType",
        "UPDATE t SET at = 0 WHERE at IS NULL",
        "UPDATE t SET at = at * 1000 WHERE at < 100000000000");
  }

  @Test
  public void aStepWhoseValuesComeFromJavaIsBelieved() {
    String step =
        "@Migration(to = 2, again = true) static void step(Sql sql) { sql.execute(\"UPDATE t SET s = ? WHERE s IS NULL\", Locale.getDefault().getLanguage()); }";
    assertThat(change(t("String s"), t("@Column(notNull = true) String s"), step)).isEmpty();
  }

  @Test
  public void aLoopIsNotJudgedByOneRound() {
    String loop =
        "@Migration(to = 2, again = true) static void step(Sql sql) { while (sql.execute(\"DELETE FROM t WHERE id IN (SELECT max(id) FROM t GROUP BY mail HAVING count(*) > 1)\") > 0) {} }";
    assertThat(change(t("String mail"), t("@Column(unique = true) String mail"), loop)).isEmpty();
  }

  @Test
  public void theErrorNamesAStepThatTheBuildCannotRead() {
    String step =
        "@Migration(to = 2, again = true) static void step(Sql sql) { tidy(sql); } static void tidy(Sql sql) {}";
    for (String after :
        List.of(
            "@Column(unique = true) String mail",
            "String mail, @Column(notNull = true) String code")) {
      assertThat(change(t("String mail"), t(after), step).toString())
          .contains(
              "The build cannot read all the SQL of Db.step(). If that does it, suppress this.");
    }
  }

  @Test
  public void aChangeWithinAVersionIsToldOfItsExport() {
    Releases app = new Releases(folder).release(1, t("String mail"), "");
    assertThat(app.build(1, t("@Column(unique = true) String mail"), "").problems().toString())
        .contains("If version 1 is unreleased, delete 1.sql instead.");
  }

  @Test
  public void anEmptyExportIsRefused() throws IOException {
    Releases app = new Releases(folder).release(1, t("String mail"), "");
    Files.writeString(app.export(1), "");
    assertThat(tags(app.build(2, t("String mail"), "").problems())).containsExactly("BadHistory");
  }
}
