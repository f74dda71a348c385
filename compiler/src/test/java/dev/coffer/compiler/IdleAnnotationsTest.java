package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Annotations that build, and do less or more than they seem to. */
public class IdleAnnotationsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private void warns(String members, String part) {
    List<String> problems = new Build(folder).app(members).problems();
    assertWithMessage(members).that(problems).hasSize(1);
    assertThat(problems.get(0)).doesNotContain("warning ");
    assertThat(problems.get(0)).contains(part);
  }

  @Test
  public void ignoringAHelperGetterUnmapsItsField() {
    warns(
        "@Table static class Note { long id; long created; @Ignore Date getCreated() { return null; } }",
        "also leaves the field created unstored");
  }

  @Test
  public void aClassLevelRuleCountsOnlyOnTheEntity() {
    String rule =
        "@Index(value = {\"a\", \"b\"}, unique = true) static class Base { int a; int b; }";
    warns(rule + "@Table static class T extends Base { long id; }", "Move it to");
    warns(rule + "@Table static class T { long id; @Embedded Base base; }", "Move it to");
  }

  @Test
  public void anInsertIntoATableWithoutRowidsHasNoKeyToReturn() {
    warns(
        "@Table(withoutRowid = true) record Kv(@Id long k) {} interface D { @Query(\"INSERT INTO kv VALUES (:k)\") long put(long k); } @Database(tables = Kv.class) interface Db extends Store { D d(); }",
        "RETURNING");
  }
}
