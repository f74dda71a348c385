package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.Assume.assumeTrue;

import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.value.Affinity;
import dev.coffer.tests.migration.Migrating;
import dev.coffer.tests.stand.Trials;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.Test;

/** Gives Coffer's parsers random input, with SQLite as the judge. */
public class ParserFuzzTest extends Migrating {
  private final Random random = new Random(13);

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String some(int most, String separator, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(most + 1)).collect(joining(separator));
  }

  @Test
  public void parameters() throws SQLException {
    // Only JDBC tells how many parameters SQLite sees.
    assumeTrue(BACK_END.isJdbc());
    int accepted = 0;
    try (Connection judge =
        new org.sqlite.JDBC().connect("jdbc:sqlite::memory:", new Properties())) {
      for (int i = 0; i < Trials.count(3000, 300_000); i++) {
        String sql =
            "SELECT 1"
                + some(
                    5,
                    "",
                    () ->
                        any(
                            "+?",
                            "+?3",
                            "+:a",
                            "+:\u00e9",
                            "+@a",
                            "+$b",
                            "+'?'",
                            "+'it''s :a'",
                            " AS \"?\", 1",
                            " AS [:a], 1",
                            " AS `?`, 1",
                            "/* ? */",
                            "-- ?\n",
                            "--?",
                            "/* :a",
                            "+x'3f'",
                            "+1e+5",
                            "'",
                            "\"",
                            " "));
        int expected;
        try (PreparedStatement statement = judge.prepareStatement(sql)) {
          expected = statement.getParameterMetaData().getParameterCount();
        } catch (SQLException noSql) {
          continue;
        }
        accepted++;
        assertWithMessage(sql)
            .that(dev.coffer.internal.sql.Statement.of(sql).parameterCount())
            .isEqualTo(expected);
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }

  private String table() {
    Supplier<String> clause =
        () ->
            any(
                "NOT NULL",
                "NULL",
                "UNIQUE",
                "PRIMARY KEY",
                "primary key desc",
                "PRIMARY KEY AUTOINCREMENT",
                "DEFAULT -1",
                "DEFAULT 'a,)'",
                "DEFAULT (1 + 2)",
                "DEFAULT CURRENT_TIME",
                "DEFAULT x'00'",
                "COLLATE nocase",
                "CHECK (a IN (1, 2))",
                "CONSTRAINT c",
                "REFERENCES p",
                "REFERENCES \"p\" (k) ON DELETE SET NULL ON UPDATE CASCADE",
                "DEFERRABLE INITIALLY DEFERRED",
                "NOT NULL ON CONFLICT IGNORE",
                "/* , */");
    Supplier<String> type =
        () ->
            any(
                "",
                "INTEGER",
                "integer",
                "VARCHAR(10)",
                "UNSIGNED BIG INT",
                "DECIMAL(10, -2)",
                "\"TEXT\"",
                "double precision");
    return "CREATE TABLE "
        + any("t", "[t]", "'t'", "main.t", "IF NOT EXISTS `t`")
        + " ("
        + any("a", "\"a\"", "'a'")
        + " "
        + type.get()
        + " "
        + some(3, " ", clause)
        + ", "
        + any("key", "[key]")
        + " "
        + type.get()
        + " "
        + some(2, " ", clause)
        + some(
            2,
            "",
            () ->
                ", "
                    + any(
                        "PRIMARY KEY (a)",
                        "PRIMARY KEY (key, a DESC)",
                        "UNIQUE ('a', key COLLATE rtrim)",
                        "CONSTRAINT n CHECK (key <> ')')",
                        "FOREIGN KEY (a, key) REFERENCES p (k, l) MATCH FULL"))
        + ")"
        + any("", "", " WITHOUT ROWID");
  }

  private static List<String> describe(Session session, String ddl) {
    session.execute(ddl);
    List<String> facts = new ArrayList<>();
    session
        .list("PRAGMA table_info(t)")
        .forEach(
            c ->
                facts.add(
                    Arrays.asList(c[1], Affinity.of((String) c[2]), c[3], c[4], c[5]).toString()));
    session
        .list( // Robolectric's legacy mode remembers a pragma's columns by its text.
            "PRAGMA foreign_key_list(t) /* " + ddl.hashCode() + " */")
        .forEach(key -> facts.add(Arrays.asList(key).subList(1, 7).toString()));
    session
        .list("PRAGMA index_list(t)")
        .forEach(
            index ->
                facts.add(show(session.list("PRAGMA index_info(" + index[1] + ")")).toString()));
    session.execute("DROP TABLE t");
    return facts;
  }

  @Test
  public void tableDefinitions() {
    int accepted =
        on(
            file(),
            writer ->
                Upkeep.withoutForeignKeys(
                    writer,
                    session -> {
                      int count = 0;
                      for (int i = 0; i < Trials.count(400, 50_000); i++) {
                        String ddl = table();
                        List<String> expected;
                        try {
                          expected = describe(session, ddl);
                        } catch (CofferException noSql) {
                          continue;
                        }
                        count++;
                        assertWithMessage(ddl)
                            .that(
                                Set.copyOf(
                                    describe(session, Schema.parse(ddl).statements().get(0))))
                            .isEqualTo(Set.copyOf(expected));
                      }
                      return count;
                    }));
    assertThat(accepted).isGreaterThan(100);
  }

  @Test
  public void brokenDefinitionsAreRefusedAndNeverCrash() {
    for (int i = 0; i < Trials.count(2000, 200_000); i++) {
      String ddl = table();
      String broken =
          ddl.substring(0, random.nextInt(ddl.length()))
              + ddl.substring(random.nextInt(ddl.length()));
      try {
        assertThat(Schema.parse(broken).statements().size()).isAtMost(1);
      } catch (CofferException refusal) {
        assertThat(refusal).hasMessageThat().matches("(?s)Expected .*|The quote .*");
      }
    }
  }

  @Test
  public void timestamps() {
    int accepted =
        on(
            file(),
            session -> {
              int count = 0;
              for (int i = 0; i < Trials.count(1000, 100_000); i++) {
                String text =
                    String.format(
                            Locale.ROOT,
                            "%04d-%02d-%02d",
                            400 + random.nextInt(9599),
                            random.nextInt(14),
                            random.nextInt(33))
                        + any(
                            "",
                            String.format(
                                    Locale.ROOT,
                                    "%s%02d:%02d",
                                    any(" ", "T"),
                                    random.nextInt(25),
                                    random.nextInt(61))
                                + any("", ":59", ":07.25", ":60")
                                + any("", "Z", "+05:30", "-11:00", " +01:00", "x"));
                long seconds;
                try {
                  seconds = dev.coffer.internal.value.Timestamp.parse(text).epochSeconds();
                } catch (MappingException refused) {
                  continue;
                }
                count++;
                assertWithMessage(text)
                    .that(seconds)
                    .isEqualTo(session.number("SELECT strftime('%s', ?)", text));
              }
              return count;
            });
    assertThat(accepted).isGreaterThan(400);
  }
}
