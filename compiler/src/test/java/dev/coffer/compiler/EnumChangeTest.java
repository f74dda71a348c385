package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.compiler.Releases.step;
import static dev.coffer.compiler.Releases.t;
import static dev.coffer.compiler.Releases.tags;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the build says when the constants of an enum change. */
public class EnumChangeTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> change(String before, String after, String members) {
    return Releases.change(folder, before, after, members);
  }

  private static final String BEFORE = "enum State { TODO, DONE } ";
  private static final String RENAMED = "enum State { @EnumValue(was = \"TODO\") OPEN, DONE } ";
  private static final String TASK = t("String name, State state, int n");

  @Test
  public void aFallbackDoesNotExcuseALostConstant() {
    String fallback = "enum State { %s, DONE, @EnumValue(fallback = true) OTHER } " + TASK;
    String before = fallback.formatted("TODO");
    assertThat(change(before, fallback.formatted("OPEN"), ""))
        .containsExactly(
            "2: [CofferChangedType] Rows of version 1 that hold TODO in t.state would read as OTHER. Mark the constant that takes its place @EnumValue(was = \"TODO\"), or change those rows in a @Migration step.");
    assertThat(change(before, fallback.formatted("@EnumValue(was = \"TODO\") OPEN"), "")).isEmpty();
    assertThat(change(before, fallback.formatted("NEW, TODO"), "")).isEmpty();
    String mend = step("again = true", "UPDATE t SET state = 'OPEN' WHERE state = 'TODO'");
    assertThat(change(before, fallback.formatted("OPEN"), mend)).isEmpty();
  }

  @Test
  public void aFormerNameInTheSqlOfTheSchemaFails() {
    for (String classes :
        List.of(
            "@Index(value = \"name\", unique = true, where = \"state = '%s'\") " + TASK,
            TASK
                + "@View(\"SELECT name FROM t WHERE t.state NOT IN ('DONE', '%s')\") record W(String name) {}",
            TASK
                + "@View(\"SELECT CASE state WHEN 'DONE' THEN 1 WHEN '%s' THEN 2 END n FROM t\") record W(int n) {}",
            t("@Column(check = \"'%s' <> state OR n > 0\") State state, int n"))) {
      String before = BEFORE + classes.formatted("TODO");
      assertWithMessage(classes)
          .that(tags(change(before, RENAMED + classes.formatted("TODO"), "")))
          .contains("StaleConstant");
      assertWithMessage(classes)
          .that(change(before, RENAMED + classes.formatted("OPEN"), ""))
          .isEmpty();
    }
  }

  @Test
  public void aFormerNameInAQueryFailsAlsoAfterItsWasHasGone() {
    String dao =
        "Tasks tasks(); interface Tasks { @Query(\"SELECT id FROM t WHERE %s\") List<Long> open(); }";
    Releases app =
        new Releases(folder).release(1, BEFORE + TASK, "").release(2, RENAMED + TASK, "");
    String later = "enum State { OPEN, DONE } " + TASK;
    assertThat(app.build(3, later, dao.formatted("state = 'TODO'")).problems())
        .containsExactly(
            "4: [CofferStaleConstant] Tasks.open() uses 'TODO' for t.state, which no row holds any more. Write 'OPEN'.");
    app.release(3, later, dao.formatted("name = 'TODO' AND state IN ('TODO', 'OPEN')"));
  }

  @Test
  public void aStepAndItsWayDownSeeTheOldNames() {
    String sql = "UPDATE t SET n = 1 WHERE state = '%s'";
    assertThat(change(BEFORE + TASK, RENAMED + TASK, step("again = true", sql.formatted("OPEN"))))
        .containsExactly(
            "4: [CofferStaleConstant] Db.step() looks for 'OPEN' in t.state, but sees the values as version 1 stores them. Write 'TODO'.");
    String down = step("down = \"" + sql.formatted("OPEN") + "\"", sql.formatted("TODO"));
    assertThat(tags(change(BEFORE + TASK, RENAMED + TASK, down))).containsExactly("StaleConstant");
    for (String harmless :
        List.of(
            sql.formatted("TODO"),
            "UPDATE t SET n = 1 WHERE state IN ('TODO', 'OPEN')",
            "UPDATE t SET n = 2, state = 'OPEN' WHERE n = 1")) {
      assertThat(change(BEFORE + TASK, RENAMED + TASK, step("again = true", harmless))).isEmpty();
    }
  }

  private static String converted(String constants, String stored, String to, String from) {
    return """
        enum Kind { %s; int code() { return 7; } int place() { return ordinal(); } }
        @Converter static %s to(Kind kind) { return %s; }
        @Converter static Kind from(%2$s stored) { return %s; }
        """
            .formatted(constants, stored, to, from)
        + t("Kind kind");
  }

  @Test
  public void aConstantThatIsStoredByItsPositionMustKeepIt() {
    for (String to : List.of("kind.ordinal()", "kind.place()")) {
      String app = converted("%s", "int", to, "null");
      assertThat(change(app.formatted("A, B"), app.formatted("A, NEW, B"), "").toString())
          .contains(
              "[CofferChangedType] t.kind stores a constant's position, and B has lost position 1.");
      assertThat(tags(change(app.formatted("A, B"), app.formatted("A"), "")))
          .containsExactly("ChangedType");
      assertThat(change(app.formatted("A, B"), app.formatted("FIRST, B, NEW"), "")).isEmpty();
    }
    String byCode =
        converted("%s", "int", "kind.code()", "Kind.values().length > 0 ? Kind.A : null");
    assertThat(change(byCode.formatted("A, B"), byCode.formatted("A, NEW, B"), "")).isEmpty();
  }

  @Test
  public void aConstantThatAConverterStoresByNameMustKeepThat() {
    String app = converted("%s", "String", "kind.name()", "Kind.valueOf(stored)");
    assertThat(tags(change(app.formatted("A, B"), app.formatted("A, C"), "")))
        .containsExactly("ChangedType");
    assertThat(change(app.formatted("A, B"), app.formatted("B, C, A"), "")).isEmpty();
  }
}
