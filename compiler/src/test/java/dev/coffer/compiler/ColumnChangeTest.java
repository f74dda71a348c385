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

/** What the build says when a column gets another type, rule or name. */
public class ColumnChangeTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> change(String before, String after, String members) {
    return Releases.change(folder, before, after, members);
  }

  @Test
  public void noUnitOrZoneIsGuessed() {
    for (String pair :
        List.of(
            "long Date",
            "long Instant",
            "LocalDateTime Instant",
            "LocalDate Date",
            "Instant LocalDateTime",
            "ZonedDateTime LocalDateTime",
            "LocalDateTime Long")) {
      String[] types = pair.split(" ", -1);
      List<String> problems = change(t(types[0] + " at"), t(types[1] + " at"), "");
      assertWithMessage(pair).that(tags(problems)).containsExactly("ChangedType");
      assertThat(problems.get(0)).contains("only your program knows");
    }
    assertThat(
            change(
                t("Date a, Instant b, LocalDate c, LocalDateTime d, Date e"),
                t("Instant a, ZonedDateTime b, LocalDateTime c, LocalDate d, long e"),
                step("again = true", "UPDATE t SET e = 0 WHERE e IS NULL")))
        .isEmpty();
  }

  @Test
  public void aStepOrASuppressionSettlesTheZone() {
    String step =
        step(
            "down = \"UPDATE t SET at = datetime(at, 'localtime')\"",
            "UPDATE t SET at = datetime(at, 'utc')");
    assertThat(change(t("LocalDateTime at"), t("Instant at"), step)).isEmpty();
    assertThat(
            change(
                t("LocalDateTime at"),
                t("@SuppressWarnings(\"CofferChangedType\") Instant at"),
                ""))
        .isEmpty();
  }

  @Test
  public void aRuleIsNewIfItsColumnChangesSoThatRowsMayBreakIt() {
    String partial = "@Index(value = \"s\", unique = true, where = \"n > 0\") ";
    String parent =
        "@Table record P(@Id @Column(collate = \"%s\") String code) {} "
            + t("@References(P.class) String code");
    for (List<String> pair :
        List.of(
            List.of(
                t("@Column(unique = true) LocalDateTime day"),
                t("@Column(unique = true) LocalDate day")),
            List.of(t("@Column(unique = true) Instant at"), t("@Column(unique = true) Date at")),
            List.of(
                partial + t("String s, int n"),
                partial + t("@Column(collate = \"NOCASE\") String s, int n")),
            List.of(
                t("@Column(check = \"n <= 100\") int n"),
                t("@Column(check = \"n <= 100\") String n")),
            List.of(
                t("@Column(check = \"s <> 'a'\") String s"),
                t("@Column(check = \"s <> 'a'\", collate = \"NOCASE\") String s")),
            List.of(
                t("LocalDateTime a, @Column(check = \"b > a\") LocalDateTime b"),
                t("LocalDate a, @Column(check = \"b > a\") LocalDate b")),
            List.of(parent.formatted("NOCASE"), parent.formatted("BINARY")))) {
      assertWithMessage(pair.get(1))
          .that(tags(change(pair.get(0), pair.get(1), "")))
          .containsExactly("TighterRule");
    }
  }

  @Test
  public void aRuleThatOldRowsCannotBreakStaysQuiet() {
    assertThat(
            change(
                t(
                    "@Column(unique = true) int a, @Column(unique = true) Date b, @Column(check = \"c > 0\") int c, @Column(length = 5) String d, @Column(check = \"e BETWEEN 1 AND 5\") int e, Date f, @Column(check = \"g >= f\") Date g"),
                "@Index(value = \"e\", unique = true, where = \"pinned = 1\") "
                    + t(
                        "@Column(unique = true) long a, @Column(unique = true) Instant b, @Column(check = \"c >= 0\") long c, @Column(length = 5, collate = \"NOCASE\") String d, @Column(check = \"e BETWEEN -1 AND 10\") int e, Instant f, @Column(check = \"g >= f\") Instant g, @Column(check = \"h IS NULL OR h > e\") Long h, boolean pinned"),
                ""))
        .isEmpty();
  }

  @Test
  public void aKeptTableThatComesBackIsComparedWithWhatItWas() {
    String first = "@Table record G(long id, String name) {} ";
    String other =
        "@Table record G(long id, @Column(unique = true) String name, @References(T.class) long owner) {} ";
    Releases app =
        new Releases(folder).release(1, first + t("int n"), "").release(2, t("int n"), "");
    assertThat(tags(app.build(3, other + t("int n"), "").problems()))
        .containsExactly("TighterRule", "TighterRule");
    app.release(3, first + t("int n"), "");
  }

  @Test
  public void soIsAKeptColumn() {
    String unique = "@Column(unique = true) String ";
    Releases app =
        new Releases(folder)
            .release(1, t("int n, String a, " + unique + "b"), "")
            .release(2, t("int n"), "");
    assertThat(tags(app.build(3, t("int n, " + unique + "a"), "").problems()))
        .containsExactly("TighterRule");
    app.release(3, t("int n, String a, " + unique + "b"), "");
  }

  @Test
  public void aRenameIsSeenTogetherWithAnotherChange() {
    for (List<String> pair :
        List.of(
            List.of(t("long createdAt"), t("Instant created")),
            List.of(t("long stamp"), t("Date seen")),
            List.of(t("int stars"), t("double rating")),
            List.of(t("int zip"), t("String zipCode")),
            List.of(
                t("String a, String b, int c"),
                "@Table record U(long id, String a, String b, long d) {}"),
            List.of(t("String a"), "@Table record U(long id, @Column(was = \"a\") String b) {}"),
            List.of(t("String a"), "@Table(\"u\") record T(long id, int b) {}"))) {
      assertWithMessage(pair.get(1))
          .that(tags(change(pair.get(0), pair.get(1), "")))
          .containsExactly("LikelyRename");
    }
    assertThat(
            tags(
                change(
                    t("String a"),
                    t("String b"),
                    step("again = true", "DELETE FROM t WHERE id < 0"))))
        .containsExactly("LikelyRename");
  }

  @Test
  public void anUnrelatedOrCopiedNewcomerIsNoRename() {
    assertThat(change(t("String fax"), t("boolean starred"), "")).isEmpty();
    assertThat(change(t("int visits"), t("String note"), "")).isEmpty();
    assertThat(
            change(
                t("String a, String b, int c"),
                "@Table record U(long id, String a, long x, long y) {}",
                ""))
        .isEmpty();
    assertThat(
            change(
                t("String a"),
                "@Table record U(long id, String a) {}",
                step("oneWay = true", "INSERT INTO u (a) SELECT a FROM t")))
        .isEmpty();
  }

  @Test
  public void aDecimalIsNotComparedAsTextInTheSchema() {
    for (String classes :
        List.of(
            t("@Column(check = \"%s\") BigDecimal price"),
            "@Index(value = \"price\", where = \"%s\") " + t("BigDecimal price"),
            t("BigDecimal price") + "@View(\"SELECT id FROM t WHERE %s\") record W(long id) {}")) {
      for (String wrong : List.of("price <= 100", "price > 0")) {
        assertThat(tags(new Releases(folder).build(1, classes.formatted(wrong), "").problems()))
            .containsExactly("InexactDecimal");
      }
      new Releases(folder)
          .release(1, classes.formatted("price >= 0 AND CAST(price AS REAL) <= 100"), "");
    }
  }

  @Test
  public void aConverterMayBeRenamedIfItStoresTheSame() {
    String app =
        "static class %s { @Converter static long %s(Date it) { return it.getTime() / %s; } @Converter static Date read(long n) { return null; } } "
            + t("Date at");
    String before = app.formatted("Dates", "store", 1000);
    assertThat(change(before, app.formatted("Times", "seconds", 1000), "")).isEmpty();
    assertThat(tags(change(before, app.formatted("Times", "minutes", 60000), "")))
        .containsExactly("ChangedType");
  }
}
