package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the build says, and does not say, about a change from one version to the next. */
public class ChangeWarningsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private int apps;

  private Build version(int version, String fields, String steps) {
    return new Build(folder)
        .option("-Acoffer.schemas=" + folder.getRoot() + "/app" + apps)
        .app(
            "enum S { A, B } @Table static class P { long id; } @Table static class Note { long id; "
                + fields
                + " }\n@Database(version = "
                + version
                + ", tables = {Note.class, P.class}) interface Db extends Store {\n"
                + steps
                + "}");
  }

  private static List<String> tags(Build build) {
    return build.problems().stream()
        .map(problem -> problem.replaceFirst("(?s)\\d+: \\[Coffer(\\w+)].*", "$1"))
        .toList();
  }

  private List<String> change(String before, String after, String steps) {
    apps++;
    version(1, before, "").succeeds();
    return tags(version(2, after, steps));
  }

  private static String step(String attributes, String sql) {
    return "@Migration(to = 2"
        + attributes
        + ") static void step(Sql sql) { sql.execute(\""
        + sql
        + "\"); }";
  }

  @Test
  public void harmlessChangesStayQuiet() {
    String before =
        "int a; float b; Date c; int d; @Column(length = 5) String e; @Column(unique = true, notNull = true) String f; S g; String gone;";
    String after =
        "long a; double b; java.time.Instant c; String d; @Column(length = 9) String e; @Index(unique = true) String f; String g; boolean h; @Column(unique = true) Long j; @References(P.class) Long k; @Column(check = \"l >= 0\") int l; @Column(notNull = true) Long m;";
    assertThat(change(before, after, step("", "UPDATE note SET m = a"))).isEmpty();
    assertThat(
            change(
                "String s;",
                "@Column(notNull = true) String s; S i = S.B;",
                step("", "UPDATE note SET s = '' WHERE s IS NULL")))
        .isEmpty();
  }

  @Test
  public void aNewColumnWhoseFillBreaksItsOwnRuleIsWarnedOf() {
    assertThat(
            change(
                "",
                "@Column(unique = true) int a; @References(P.class) long b; @Column(check = \"c > 0\") int c;",
                ""))
        .containsExactly("TighterRule", "TighterRule", "TighterRule");
  }

  @Test
  public void aRemovedColumnThatTheOlderBuildCannotFillIsWarnedOf() {
    assertThat(change("@Column(notNull = true) S s;", "", "")).containsExactly("NoWayDown");
    assertThat(
            change(
                "@Column(notNull = true) S s;",
                "",
                step(", down = \"UPDATE note SET s = 'A' WHERE s IS NULL\"", "SELECT 1")))
        .isEmpty();
  }

  @Test
  public void aWayDownMustNameTheRemovedColumnItself() {
    assertThat(
            change(
                "@Column(notNull = true) S date; int x;",
                "int x;",
                step(", down = \"UPDATE note SET x = 1\"", "SELECT 1")))
        .containsExactly("NoWayDown");
  }

  @Test
  public void aRenamedColumnIsFilledOnTheWayDownAsUnderItsOldName() {
    assertThat(
            change(
                "@Column(notNull = true) String mail;",
                "@Column(was = \"mail\") String address;",
                ""))
        .isEmpty();
  }

  @Test
  public void onlyAStepThatSetsANewColumnOrDeletesEveryRowFillsIt() {
    String after = "int a; @Column(notNull = true) S s; @Column(notNull = true) S t;";
    assertThat(change("int a;", after, step("", "DELETE FROM note WHERE a = 1")))
        .containsExactly("UnfilledColumn", "UnfilledColumn");
    assertThat(change("int a;", after, step("", "DELETE FROM note"))).isEmpty();
    assertThat(change("int a;", after, step("", "UPDATE note SET (s, t) = ('A', 'B')"))).isEmpty();
  }

  @Test
  public void aDropInAnotherTableDoesNotHideAKeptNamesake() {
    String app =
        "@Table static class A { long id; %s } @Table%s static class B { long id; %s } @Database(version = %d, tables = {A.class, B.class}) interface Db extends Store {}";
    String option = "-Acoffer.schemas=" + folder.getRoot() + "/app";
    new Build(folder)
        .option(option)
        .app(app.formatted("String size;", "", "String size;", 1))
        .succeeds();
    String drop = "(dropped = \"size\")";
    new Build(folder).option(option).app(app.formatted("", drop, "", 2)).succeeds();
    assertThat(tags(new Build(folder).option(option).app(app.formatted("int size;", drop, "", 3))))
        .containsExactly("ChangedType");
  }

  @Test
  public void aRenameOntoAColumnThatIsInUseIsWarnedOf() {
    assertThat(change("String a; String b;", "@Column(was = \"b\") String a;", ""))
        .containsExactly("LikelyRename");
  }

  @Test
  public void aChangedConverterIsWarnedOf() {
    String pair =
        "static class M {} M m; @Converter static %1$s to(M m) { return null; } @Converter static M from(%1$s stored) { return null; }";
    assertThat(change(pair.formatted("String"), pair.formatted("Long"), ""))
        .containsExactly("ChangedType");
  }

  @Test
  public void aLocalVariableOfAStepHidesAConstant() {
    String step =
        "String SQL = \"nonsense\"; @Migration(to = 2) static void step(Sql sql) { String SQL = \"UPDATE note SET b = a\"; sql.execute(SQL + \"\"); }";
    assertThat(change("String a;", "String a; String b;", step)).isEmpty();
  }

  @Test
  public void theSqlOfStepsAndOfTheirWaysDownIsTriedOnTheSchemaThatItMeets() {
    assertThat(change("String a;", "String a; String b;", step("", "UPDATE note SET b = c")))
        .containsExactly("StepSql");
    assertThat(
            change("String a;", "String a; String b;", step("", "UPDATE note SET b = \\\"c\\\"")))
        .containsExactly("StepSql");
    assertThat(
            change(
                "String a;",
                "String a; String b;",
                step(", down = \"UPDATE note SET a = c\"", "UPDATE note SET b = a")))
        .containsExactly("StepSql");
    String scratch =
        "@Migration(to = 2) static void step(Sql sql) { sql.execute(\"CREATE TABLE x (y)\"); sql.execute(\"INSERT INTO x VALUES (?)\", 1); sql.execute(\"DROP TABLE x\"); }";
    assertThat(change("", "", scratch)).isEmpty();
  }

  @Test
  public void anInitialValueInACompiledClassIsWarnedOf() {
    String note =
        "@Table static class Note %s { long id; } @Database(version = %s, tables = Note.class) interface Db extends Store {}";
    String option = "-Acoffer.schemas=" + folder.getRoot();
    Build library =
        new Build(folder)
            .source("lib.Base", "package lib; public class Base { public int stars = 3; }")
            .succeeds();
    new Build(folder).option(option).app(note.formatted("", 1)).succeeds();
    assertThat(
            new Build(folder)
                .option(option)
                .against(library)
                .app(note.formatted("extends lib.Base", 2))
                .problems()
                .get(0))
        .contains(
            "Old rows get 0 in note.stars, and not the field's initial value, because its class is compiled already.");
  }

  @Test
  public void aLenientBuildOnlyWarns() {
    version(1, "String a;", "").succeeds();
    assertThat(
            tags(
                version(2, "@Column(unique = true) String a;", "").option("-Acoffer.strict=false")))
        .containsExactly("warning TighterRule");
    assertThat(new File(folder.getRoot(), "app0/Db/2.sql").exists()).isTrue();
  }

  @Test
  public void aRiskFailsTheBuildAndExportsNothingUnlessItIsSuppressedAtItsElement() {
    version(1, "String a;", "").succeeds();
    assertThat(tags(version(2, "@Column(unique = true) String a;", "")))
        .containsExactly("TighterRule");
    assertThat(tags(version(2, "@Column(unique = true) String a;", "").option("-Acoffer.strict")))
        .containsExactly("TighterRule");
    assertThat(new File(folder.getRoot(), "app0/Db").list()).asList().containsExactly("1.sql");
    version(2, "@SuppressWarnings(\"CofferTighterRule\") @Column(unique = true) String a;", "")
        .option("-Acoffer.strict")
        .succeeds();
  }

  @Test
  public void schemasMustBeExportedFromVersionTwoOn() {
    String app =
        "@Table static class Note { long id; } @Database(version = %s, tables = Note.class) interface Db extends Store {}";
    new Build(folder).app(app.formatted(1)).succeeds();
    assertThat(tags(new Build(folder).app(app.formatted(2))))
        .containsExactly("warning MissingSchema");
    assertThat(tags(new Build(folder).option("-Acoffer.strict=true").app(app.formatted(2))))
        .containsExactly("MissingSchema");
  }

  @Test
  public void databasesWithOneSimpleNameKeepTheirExportsApart() {
    String other =
        "package other; import dev.coffer.annotation.*; @Database(tables = Db.Tag.class) interface Db extends dev.coffer.Store { @Table class Tag { long id; } }";
    version(1, "", "").source("other.Db", other).succeeds();
    assertThat(new File(folder.getRoot(), "app0").list())
        .asList()
        .containsExactly("app.App.Db", "other.Db");
  }

  @Test
  public void aValueThatTheCallerOfAConstructorGivesIsNoInitialValue() {
    assertThat(change("", "String a; Note(String a) { this.a = a.trim(); }", "")).isEmpty();
  }

  @Test
  public void aComparisonWithANewColumnPassesWhileThatIsNull() {
    assertThat(
            change("long start;", "long start; @Column(check = \"stop >= start\") Long stop;", ""))
        .isEmpty();
  }
}
