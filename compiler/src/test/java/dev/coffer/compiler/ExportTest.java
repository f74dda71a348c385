package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.compiler.Releases.step;
import static dev.coffer.compiler.Releases.t;
import static dev.coffer.compiler.Releases.tags;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** When a build replaces the export of its own version. */
public class ExportTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aChangeThatMerelyAddsReplacesTheExport() {
    Releases app =
        new Releases(folder).release(1, "enum State { A } " + t("@FullText String a, State s"), "");
    app.release(
        1,
        "enum State { A, B } @Table record U(long id) {} "
            + t("@FullText @Index String a, State s, @FullText String b"),
        "");
    assertThat(app.exported(1)).contains("\"b\" TEXT");
  }

  @Test
  public void anAdditionThatAFileOfThatVersionWouldNotSurviveFails() {
    Releases app = new Releases(folder).release(1, t("String a"), "");
    assertThat(tags(app.build(1, t("@Column(unique = true) String a"), "").problems()))
        .containsExactly("TighterRule");
    assertThat(tags(app.build(1, t("String a, @Column(notNull = true) String b"), "").problems()))
        .containsExactly("UnfilledColumn");
  }

  @Test
  public void anyOtherChangeFailsUntilTheExportIsDeleted() throws IOException {
    Releases app = new Releases(folder).release(1, t("String mail"), "");
    String first = app.exported(1);
    for (String changed :
        List.of(t("String email"), t("int mail"), t("@Default(\"''\") String mail"))) {
      assertThat(tags(app.build(1, changed, "").problems())).containsExactly("ChangedVersion");
      assertThat(tags(app.build(1, changed, "").option("-Acoffer.strict=false").problems()))
          .containsExactly("warning ChangedVersion");
      assertThat(app.exported(1)).isEqualTo(first);
    }
    assertThat(tags(app.build(2, t("String email"), "").problems()))
        .containsExactly("LikelyRename");
    Files.delete(app.export(1));
    app.release(1, t("String email"), "");
  }

  @Test
  public void variantsWithDifferentTablesCannotShareAnExportInEitherOrder() {
    String paid = t("String attachment");
    String free = "@Table(dropped = \"attachment\") record T(long id) {}";
    for (List<String> order : List.of(List.of(paid, free), List.of(free, paid))) {
      Releases app = new Releases(folder).release(1, paid, "").release(2, order.get(0), "");
      assertThat(tags(app.build(2, order.get(1), "").problems())).containsExactly("ChangedVersion");
    }
  }

  @Test
  public void anUnchangedVersionBuildsAgainAndLeavesItsExport() {
    Releases app =
        new Releases(folder)
            .release(1, "enum State { A, B } " + t("String a, int b, State s, long old"), "");
    String swapped =
        "enum State { @EnumValue(was = \"B\") A, @EnumValue(was = \"A\") B } @Table(dropped = \"old\") record T(long id, @Column(was = \"a\", unique = true) String b, @Column(was = \"b\", check = \"a % 2 IN (-1, 0, 1) OR 1\") @SuppressWarnings(\"CofferTighterRule\") int a, State s) {}";
    String step = step("oneWay = true", "UPDATE t SET b = 'é %20;\\n' || id || old");
    String first = app.release(2, swapped, step).exported(2);
    assertThat(app.release(2, swapped, step).exported(2)).isEqualTo(first);
    app.release(3, swapped, step).release(3, swapped, step);
  }
}
