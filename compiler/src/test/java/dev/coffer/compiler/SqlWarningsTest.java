package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** SQL that builds, and does something else than it seems to. */
public class SqlWarningsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> problems(int minSdk, String sql, String method) {
    return new Build(folder)
        .app(
            """
        @Converter static String join(List<String> tags) { return String.join("|", tags); }
        @Converter static List<String> split(String text) { return List.of(text.split("[|]")); }
        @Table record Fee(long id, String title, java.math.BigDecimal amount, List<String> tags) {}
        @Database(tables = Fee.class, minSdk = %d) interface Db extends Store { D dao(); }
        interface D { @Query("%s") %s; }
        """
                .formatted(minSdk, sql, method))
        .problems();
  }

  private void warns(int minSdk, String sql, String method, String... parts) {
    List<String> problems = problems(minSdk, sql, method);
    assertWithMessage(sql).that(problems).hasSize(1);
    assertThat(problems.get(0)).doesNotContain("warning ");
    Stream.of(parts).forEach(assertThat(problems.get(0))::contains);
  }

  private void isQuiet(int minSdk, String sql, String method) {
    assertWithMessage(sql).that(problems(minSdk, sql, method)).isEmpty();
  }

  @Test
  public void aParameterInPlaceOfAName() {
    String method = "List<Long> m(String c)";
    warns(
        0,
        "SELECT id FROM fee ORDER BY :c",
        method,
        "[CofferConstantSql]",
        "orderBy(TABLE.property(c).asc())");
    warns(0, "SELECT id FROM fee ORDER BY title, :c DESC LIMIT 3", method, "sorts nothing");
    warns(0, "SELECT count(*) FROM fee GROUP BY :c", method, "one group");
    warns(0, "SELECT id FROM fee WHERE :c", method, "for a condition");
    warns(0, "SELECT :c FROM fee", "List<String> m(String c)", "itself");
    warns(
        0,
        "SELECT id FROM fee WHERE :c LIKE :v",
        "List<Long> m(String c, String v)",
        "not with a column");
    warns(0, "SELECT id FROM fee WHERE title = NULL", "List<Long> m()", "IS NULL");
    warns(0, "SELECT id FROM fee WHERE id > 1 AND (title = NULL)", "List<Long> m()", "IS NULL");
    isQuiet(0, "UPDATE fee SET title = (SELECT NULL) WHERE id IN (1)", "int m()");
    isQuiet(
        0,
        "SELECT id FROM fee WHERE :c = '' OR title = :c ORDER BY CASE :c WHEN 'title' THEN title END, instr(title, :c), title = :c",
        method);
    isQuiet(0, "UPDATE fee SET title = NULL WHERE title = :c", "int m(String c)");
  }

  @Test
  public void arithmeticOnDecimals() {
    for (String value : List.of("sum(amount)", "avg(DISTINCT fee.amount)", "total(amount * 2)")) {
      warns(
          0,
          "SELECT " + value + " FROM fee",
          "java.math.BigDecimal m()",
          "[CofferInexactDecimal]",
          "add them as BigDecimals");
    }
    warns(0, "UPDATE fee SET amount = amount + 1", "int m()", "[CofferInexactDecimal]");
    isQuiet(
        0, "SELECT sum(CAST(amount AS REAL)) + count(amount) FROM fee", "java.math.BigDecimal m()");
    isQuiet(0, "SELECT sum(amount) FROM fee", "double m()");
  }

  @Test
  public void anOrderByAnInheritedDecimal() {
    List<String> problems =
        new Build(folder)
            .app(
                """
        static class Priced { java.math.BigDecimal amount; }
        @Table static class Fee extends Priced { long id; }
        @Database(tables = Fee.class) interface Db extends Store { D dao(); }
        interface D { @Query("SELECT id FROM fee ORDER BY amount") List<Long> m(); }
        """)
            .problems();
    assertThat(problems).hasSize(1);
    assertThat(problems.get(0))
        .containsMatch("^\\d+: .*InexactDecimal.* would compare amount as text");
  }

  @Test
  public void whatNoAndroidHas() {
    for (String value :
        List.of(
            "sqrt(id)",
            "floor(id)",
            "median(id)",
            "length(reverse(title))",
            "length(jsonb(title))")) {
      warns(
          35,
          "SELECT " + value + " FROM fee",
          "double m()",
          "[CofferNewerSql]",
          "which no Android level has");
    }
    warns(35, "DELETE FROM fee ORDER BY id LIMIT 1", "int m()", "DELETE with LIMIT");
    warns(
        34,
        "SELECT group_concat(title ORDER BY id) FROM fee",
        "String m()",
        "needs Android API 35");
    isQuiet(0, "SELECT sqrt(id) FROM fee", "double m()");
    isQuiet(
        21,
        "DELETE FROM fee WHERE id IN (SELECT id FROM fee WHERE title LIKE (lower('A')) LIMIT 1)",
        "int m()");
    isQuiet(21, "WITH a AS (SELECT 1), log(x) AS (SELECT 2) SELECT max(x) FROM log, a", "long m()");
  }

  @Test
  public void aListThatCouldBeTheRowsOrOneValue() {
    warns(
        0,
        "SELECT tags FROM fee WHERE title = :t",
        "List<String> m(String t)",
        "[CofferStoredForm]");
    isQuiet(0, "SELECT tags FROM fee WHERE title = :t LIMIT 1", "List<String> m(String t)");
    warns(0, "SELECT coalesce(tags, '') FROM fee", "List<String> m()", "[CofferStoredForm]");
    warns(0, "SELECT t FROM (SELECT tags t FROM fee)", "List<String> m()", "[CofferStoredForm]");
    isQuiet(0, "SELECT title FROM fee WHERE id = :id", "List<String> m(long id)");
  }

  @Test
  public void aDefaultInAnotherSpelling() {
    assertThat(
            new Build(folder)
                .app(
                    "@Table record Tag(long id, @Default(\"upper('0a0b0c0d-0000-4000-8000-00000000000f')\") UUID owner) {}")
                .problems()
                .toString())
        .contains("[2: [CofferBadDefault] The default of Tag.owner is not spelled");
  }

  @Test
  public void aProgramsOwnConverterForATimeStillWins() {
    Build build =
        new Build(folder)
            .app(
                """
        @Converter static java.time.Instant moment(java.time.ZonedDateTime time) { return time.toInstant(); }
        @Converter static java.time.ZonedDateTime inUtc(java.time.Instant time) { return time.atZone(java.time.ZoneOffset.UTC); }
        @Converter static long seconds(java.time.Duration time) { return time.getSeconds(); }
        @Converter static java.time.Duration duration(long seconds) { return java.time.Duration.ofSeconds(seconds); }
        @Table record Trip(long id, java.time.ZonedDateTime start, java.time.Duration took, java.time.Instant seen) {}
        """)
            .succeeds();
    assertThat(build.generated("app.TripTable")).contains("ZonedDateTime by App.moment as Instant");
    assertThat(build.generated("app.TripTable")).contains("Duration by App.seconds as Long");
  }

  @Test
  public void aDecimalIsFoundBehindIfnullAndNotBehindAnAlias() {
    warns(0, "SELECT id FROM fee WHERE amount NOT BETWEEN 1 AND 2", "List<Long> m()", "as text");
    warns(0, "SELECT id FROM fee ORDER BY ifnull(amount, 0)", "List<Long> m()", "as text");
    warns(
        0,
        "SELECT sum(coalesce(fee.amount, 0)) FROM fee",
        "java.math.BigDecimal m()",
        "floating point");
    isQuiet(
        0,
        "SELECT sum(CAST(amount AS REAL)) AS amount FROM fee GROUP BY title ORDER BY amount DESC",
        "List<Double> m()");
  }

  @Test
  public void aSubqueryThatStartsWithWithIsNoRowValue() {
    isQuiet(
        21,
        "SELECT id FROM fee WHERE id = (WITH a AS (SELECT 1), b AS (SELECT 2) SELECT 1 FROM a, b)",
        "List<Long> m()");
  }
}
