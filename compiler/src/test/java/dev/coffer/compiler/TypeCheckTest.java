package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The build knows the Java type behind each column and parameter. */
public class TypeCheckTest {
  private static final String APP =
      """
      enum Kind { A }
      @Table record Fee(long id, String title, java.math.BigDecimal amount, Date written, java.time.Instant seen, java.time.OffsetDateTime paid, Kind kind) {}
      @Table record Other(long id, long amount, java.time.Instant written) {}
      @View("SELECT f.*, amount AS price FROM fee f") record Priced(long id, java.math.BigDecimal price) {}
      @Database(tables = {Fee.class, Other.class, Priced.class}) interface Db extends Store { D dao(); }
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Builds one method for each statement, which must get one error with this part, or none. */
  private void check(String part, String method, String... statements) {
    StringBuilder dao = new StringBuilder();
    for (int i = 0; i < statements.length; i++) {
      dao.append(
          "@Query(\"%s\") %s;\n".formatted(statements[i], method.replace(" m(", " m" + i + "(")));
    }
    List<String> problems = new Build(folder).app(APP + "interface D {" + dao + "}").problems();
    IntStream.range(0, part.isEmpty() ? 0 : statements.length)
        .forEach(
            i ->
                assertWithMessage("%s among %s", statements[i], problems)
                    .that(
                        problems.stream()
                            .anyMatch(
                                each -> each.contains("D.m" + i + "()") && each.contains(part)))
                    .isTrue());
    assertThat(problems).hasSize(part.isEmpty() ? 0 : statements.length);
  }

  @Test
  public void aDecimalIsFoundBehindEachKindOfName() {
    check(
        "would compare amount as text",
        "List<Long> m()",
        "SELECT id FROM priced ORDER BY price",
        "SELECT id FROM (SELECT id, amount a FROM fee) t WHERE t.a > 5",
        "WITH c(k, v) AS (SELECT id, amount FROM fee) SELECT k FROM c ORDER BY v DESC LIMIT 1, 2",
        "SELECT id FROM priced WHERE EXISTS (SELECT 1 FROM other WHERE price < 5)",
        "SELECT o.id FROM other o LEFT JOIN fee f ON f.amount BETWEEN 1 AND 2",
        "SELECT id FROM (SELECT id, amount FROM fee UNION ALL SELECT 1, NULL ORDER BY 2)",
        "SELECT rank() OVER (PARTITION BY kind ORDER BY amount DESC) FROM fee",
        "SELECT id FROM fee WHERE title GLOB 'a' AND title IS NOT NULL GROUP BY id HAVING max(amount) = 1",
        "SELECT id FROM fee ORDER BY CASE WHEN title LIKE 'a' ESCAPE '!' THEN amount END");
    check(
        "",
        "List<Long> m()",
        "SELECT fee.id FROM fee JOIN other o USING (id) ORDER BY o.amount",
        "SELECT id FROM fee WHERE id IN (SELECT id FROM other WHERE amount > 5)",
        "WITH fee AS (SELECT * FROM other) SELECT id FROM fee ORDER BY amount",
        "SELECT id AS amount FROM fee WHERE amount >= 0 ORDER BY amount",
        "SELECT id FROM fee WHERE CAST(amount AS REAL) > (SELECT amount FROM fee) OR amount > id",
        "SELECT id FROM priced ORDER BY CAST(price AS REAL), price + 0");
  }

  @Test
  public void roundingIsFoundWhereItsResultIsUsed() {
    check(
        "floating point",
        "java.math.BigDecimal m()",
        "SELECT sum(price) FROM priced",
        "SELECT ifnull(t, 0) FROM (SELECT 2 * amount AS t FROM fee)");
    check(
        "floating point",
        "void m()",
        "INSERT INTO fee (id, amount) SELECT 1, avg(amount) FROM fee",
        "INSERT INTO fee (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET amount = amount + excluded.amount");
    String view =
        "@Table record Fee(long id, java.math.BigDecimal amount) {} @View(\"SELECT sum(amount) AS total FROM fee\") record Sum(%s total) {} @Database(tables = {Fee.class, Sum.class}) interface Db extends Store {}";
    assertThat(new Build(folder).app(view.formatted("double")).problems()).isEmpty();
    assertThat(new Build(folder).app(view.formatted("java.math.BigDecimal")).problems().toString())
        .contains("[CofferInexactDecimal] Sum calculates with amount");
  }

  @Test
  public void aParameterMustHaveTheFormOfTheColumnThatItMeets() {
    String method = "void m(java.time.Instant t)";
    check(
        ":t (Instant)",
        method,
        "DELETE FROM fee WHERE written < :t",
        "DELETE FROM fee WHERE :t >= ifnull(written, 0)",
        "DELETE FROM other WHERE id IN (SELECT id FROM priced WHERE written IS :t)",
        "DELETE FROM fee WHERE (SELECT max(written) FROM fee) IN (0, :t)",
        "UPDATE OR IGNORE fee SET title = NULL, written = coalesce(:t, NULL)",
        "UPDATE fee SET paid = :t",
        "DELETE FROM fee WHERE paid <= :t",
        "WITH RECURSIVE r(at) AS (SELECT written FROM fee UNION SELECT at FROM r WHERE at > :t - 1) DELETE FROM fee WHERE id IN r",
        "INSERT INTO other (amount, id) VALUES (1, 2), (:t, 3)");
    check(
        "",
        method,
        "DELETE FROM other WHERE written < :t",
        "DELETE FROM fee WHERE paid >= :t AND :t > paid",
        "DELETE FROM fee WHERE CASE WHEN id THEN written ELSE seen END > :t",
        "INSERT INTO other SELECT * FROM (SELECT id FROM fee) JOIN other USING (id) WHERE written > :t",
        "DELETE FROM fee WHERE :t IS NULL OR seen BETWEEN :t AND :t",
        "UPDATE fee SET title = :t WHERE written < strftime('%s', :t) * 1000");
    check(
        "", "void m(java.time.LocalDate t)", "DELETE FROM fee WHERE seen < :t OR date(seen) = :t");
    check("(LocalDate)", "void m(java.time.LocalDate t)", "DELETE FROM fee WHERE seen = :t");
    check("kind (enum Kind)", "void m(int t)", "DELETE FROM fee WHERE kind = :t");
    check(
        "another form", "long m()", "SELECT 1 FROM fee JOIN other ON fee.written = other.written");
  }

  @Test
  public void aConverterOutOfSightRefusesNoPlainList() {
    new Build(folder)
        .source(
            "blog.Tags",
            "package blog; import java.util.*; import dev.coffer.annotation.Converter; class Tags { @Converter static String join(List<String> all) { return \"\"; } @Converter static List<String> split(String text) { return List.of(); } }")
        .app(APP + "interface D { @Query(\"SELECT title FROM fee\") List<String> m(); }")
        .succeeds();
  }

  @Test
  public void javaTimeNeedsItsApiLevelOrDesugaring() {
    String app = "@Table record Alarm(long id, java.time.Instant at) {}";
    assertThat(new Build(folder).option("-Acoffer.minSdk=25").app(app).problems().toString())
        .contains("[CofferNewerApi] Alarm.at");
    assertThat(new Build(folder).option("-Acoffer.minSdk=26").app(app).problems()).isEmpty();
    assertThat(
            new Build(folder)
                .option("-Acoffer.minSdk=21")
                .option("-Acoffer.desugared=true")
                .app(app)
                .problems())
        .isEmpty();
  }

  @Test
  public void aDateFunctionReadsNeitherAZoneNorMilliseconds() {
    check("write substr(paid, 1, 29)", "String m()", "SELECT strftime('%Y', paid) FROM fee");
    check("write written / 1000, 'unixepoch'", "String m()", "SELECT date(written) FROM priced");
    check(
        "",
        "String m()",
        "SELECT date(seen) || date(substr(paid, 1, 29)) || date(written / 1000, 'unixepoch') FROM fee");
  }
}
