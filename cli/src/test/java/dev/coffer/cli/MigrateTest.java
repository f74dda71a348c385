package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class MigrateTest extends WithCommand {
  private static final String FIRST =
      "PRAGMA user_version = 1; CREATE TABLE memo (id INTEGER PRIMARY KEY, caption TEXT, junk TEXT); CREATE TABLE draft (memo REFERENCES memo);";
  private static final String SECOND =
      "-- caf\u00e9\npragma USER_VERSION=2;\nbegin;\ncreate table if not exists [note] (`id` integer primary key, /* ; */ 'title' text, slug text not null);\ncommit";
  private Path database;
  private Path schema;

  @Before
  public void start() throws IOException {
    database =
        database(
            "a.db", FIRST + "INSERT INTO memo VALUES (1, 'Hi', 'x'); INSERT INTO draft VALUES (1)");
    schema = Files.writeString(path("2.sql"), SECOND);
  }

  private void upgrade(String... more) {
    coffer(
        0,
        Stream.concat(
                Stream.of(
                    "migrate",
                    database,
                    schema,
                    "--rename",
                    "memo=note",
                    "--rename",
                    "memo.caption=title",
                    "--fill=note.slug=lower(caption)"),
                Stream.of(more))
            .toArray());
  }

  @Test
  public void aFileGoesUpAndDownAndCheckShowsWhatIsKept() throws IOException {
    upgrade();
    assertThat(out).endsWith("Migrated version 1 to 2.\n");
    assertThat(rows(database, "SELECT id, title, slug FROM note")).containsExactly("[1, Hi, hi]");
    coffer(0, "check", database);
    assertThat(out.lines().toList())
        .containsExactly(
            "Damage: none",
            "Orphans: none",
            "Foreign keys without an index:",
            "  draft.memo -> note",
            "Kept:",
            "  column note.junk: 1 row with a value");
    coffer(
        0,
        "migrate",
        database,
        Files.writeString(path("1.sql"), FIRST),
        "--drop",
        "note.slug",
        "--rename",
        "note=memo");
    assertThat(rows(database, "SELECT * FROM memo, draft")).containsExactly("[1, Hi, x, 1]");
    assertThat(rows(database, "PRAGMA journal_mode")).containsExactly("[delete]");
  }

  @Test
  public void aDryRunChangesNothingAndPrintsTheSameHoweverTheSchemaWasSaved() throws IOException {
    byte[] before = Files.readAllBytes(database);
    upgrade("--dry-run");
    String plan = out;
    assertThat(plan)
        .contains("-- Rebuild table note: rename caption to title, add slug\nALTER TABLE");
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            Charset.forName("UTF-32LE"))) {
      Files.writeString(schema, "\uFEFF" + SECOND.replace("\n", "\r\n"), charset);
      upgrade("--dry-run");
      assertThat(out).isEqualTo(plan);
    }
    assertThat(Files.readAllBytes(database)).isEqualTo(before);
  }

  @Test
  public void refusalsAreOneLineAndChangeNothing() throws IOException {
    byte[] before = Files.readAllBytes(database);
    coffer(1, "migrate", database, schema, "--rename", "memo=note");
    assertThat(err)
        .matches("coffer: Cannot make note.slug NOT NULL: 1 row holds NULL \\(first: id 1\\).*\\R");
    coffer(
        1, "migrate", database, schema, "--rename", "memo=note", "--rename", "memo.captoin=title");
    coffer(1, "migrate", database, schema, "--drop", "nothing");
    coffer(2, "migrate", database, schema, "--fill", "note.slug");
    coffer(
        1,
        "migrate",
        database,
        Files.writeString(
            path("attach.sql"), "ATTACH '" + path("other.db") + "' AS o; CREATE TABLE o.t (a)"));
    assertThat(err).contains("this one has ATTACH");
    coffer(
        1,
        "migrate",
        database,
        Files.writeString(
            path("step.sql"), FIRST.replace("= 1", "= 2") + "\n-- coffer: STEP 2 split\n"));
    assertThat(err).contains("only the app can run");
    assertThat(Files.readAllBytes(database)).isEqualTo(before);
    assertThat(Files.exists(path("other.db"))).isFalse();
  }

  @Test
  public void noCommandCreatesADatabase() {
    Path missing = path("missing.db");
    for (Object[] args :
        new Object[][] {
          {"migrate", missing, schema},
          {"schema", missing},
          {"check", missing},
          {"generate", missing, "--package=p", "--name=N", "--out", path("")}
        }) {
      coffer(1, args);
      assertThat(err.strip()).isEqualTo("coffer: Cannot open missing.db: there is no such file.");
    }
    assertThat(Files.exists(missing)).isFalse();
    coffer(1, "check", schema);
    assertThat(err).contains("not a SQLite database");
  }

  @Test
  public void aPrintedSchemaIsOneToMigrateTo() throws IOException {
    coffer(0, "schema", database);
    coffer(0, "migrate", database, Files.writeString(path("same.sql"), out));
    assertThat(out).isEqualTo("Nothing to do at version 1.\n");
    coffer(0, "schema", database, "--diagram");
    assertThat(out.lines().toList())
        .containsAtLeast(
            "erDiagram",
            "  \"memo\" {",
            "    INTEGER id PK",
            "    ANY memo FK",
            "  \"memo\" |o--o{ \"draft\" : \"memo\"")
        .inOrder();
  }

  @Test
  public void orphansFailTheCheck() throws IOException {
    coffer(1, "check", database("orphans.db", FIRST + "INSERT INTO draft VALUES (8), (9)"));
    assertThat(out).contains("  draft.memo -> memo: 2 rows");
  }

  @Test
  public void helpAndCompletionAreThereAndWrongUseExitsWithTwo() {
    coffer(0, "migrate", "--help");
    assertThat(out).contains("Example:");
    coffer(0, "generate-completion");
    assertThat(out).contains("--dry-run");
    coffer(2);
    coffer(2, "schema");
    assertThat(err.strip())
        .isEqualTo("coffer: Missing required parameter: 'DB'. See coffer schema --help.");
  }

  @Test
  public void aSlipInTheSchemaIsNamed() throws IOException {

    coffer(1, "migrate", database, Files.writeString(schema, "CREATE TABLE t (a NOT NULL b TEXT)"));
    assertThat(err).contains("Expected a comma or a constraint but found b");
    coffer(
        1,
        "migrate",
        database,
        Files.writeString(schema, "PRAGMA foreign_keys = ON\nCREATE TABLE t (a)"));
    assertThat(err).contains("A semicolon is missing before the CREATE in line 2");
    coffer(
        1,
        "migrate",
        database,
        Files.writeString(schema, "CREATE TABLE t (a); PRAGMA user_version = -3"));
    assertThat(err).contains("not negative");
  }

  @Test
  public void aFillMustGiveOneValueForEachRow() throws IOException {
    Path file =
        database(
            "n.db",
            "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT); INSERT INTO t VALUES (1, NULL), (2, 4), (3, 8)");
    Files.writeString(schema, "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT NOT NULL)");
    for (String fill : List.of("avg(n)", "$USD", "row_number() OVER ()", "nope", "1; 2")) {
      coffer(1, "migrate", file, schema, "--fill=t.n=" + fill);
      assertThat(err).startsWith("coffer: Cannot fill t.n with " + fill + ": ");
    }
    coffer(
        1,
        "migrate",
        file,
        Files.writeString(
            path("hint.sql"),
            Files.readString(schema) + ";\n-- coffer: FILL \"t\", \"n\", \"avg(n)\"\n"));
    assertThat(err).startsWith("coffer: Cannot fill t.n with avg(n): ");
    coffer(0, "migrate", file, schema, "--fill=t.n=SELECT avg(n) FROM t");
    assertThat(rows(file, "SELECT n FROM t")).containsExactly("[6]", "[4]", "[8]");
  }

  @Test
  public void aRefusalGivesAdviceForTheCommandLine() throws IOException {
    Path file =
        database(
            "n.db",
            "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT); INSERT INTO t VALUES (1, NULL), (2, 4), (3, 4)");
    Files.writeString(schema, "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT NOT NULL)");
    coffer(1, "migrate", file, schema);
    assertThat(err)
        .contains(
            "Cannot make t.n NOT NULL: 1 row holds NULL (first: id 1). Give it a DEFAULT, or pass --fill. The database is unchanged.");
    Files.writeString(schema, "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT UNIQUE)");
    coffer(1, "migrate", file, schema);
    assertThat(err).contains("(first: id 2). Remove the duplicates first. The database");
  }

  @Test
  public void aRefusalNamesTheViewThatWouldBreak() throws IOException {
    Path file =
        database(
            "v.db",
            "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT); CREATE VIEW v AS SELECT n FROM t");
    Files.writeString(schema, "CREATE TABLE t (id INTEGER PRIMARY KEY)");
    coffer(1, "migrate", file, schema, "--drop", "t.n");
    assertThat(err)
        .contains(
            "The migration would break v: no such column: n. Drop or replace it first. The database is unchanged.");
  }

  @Test
  public void optionsThatWouldDoNothingAreRefused() throws IOException {
    Files.writeString(schema, "CREATE TABLE memo (id INTEGER PRIMARY KEY, caption TEXT)");
    coffer(1, "migrate", database, schema, "--rename", "memo.junk=caption");
    assertThat(err).contains("which the database has already");
    coffer(1, "migrate", database, schema, "--fill=memo.caption=1", "--fill=memo.caption=2");
    assertThat(err).contains("twice");
    coffer(1, "migrate", schema, database);
    assertThat(err).contains("is a database, not text");
  }

  @Test
  public void checkReportsDamageAndLeavesNoSideFile() throws IOException {
    Path file =
        database(
            "wal.db", "PRAGMA journal_mode = WAL; CREATE TABLE t (a); INSERT INTO t VALUES (1)");
    byte[] bytes = Files.readAllBytes(file);
    coffer(0, "check", file);
    assertThat(Files.exists(path("wal.db-wal"))).isFalse();
    assertThat(Files.readAllBytes(file)).isEqualTo(bytes);
    Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 7);
    coffer(1, "check", Files.write(file, bytes));
    assertThat(out).startsWith("Damage:" + System.lineSeparator());
  }

  @Test
  public void checkSaysWhyDataWasSetAside() throws IOException {
    coffer(
        0,
        "check",
        database(
            "aside.db",
            "CREATE TABLE t (a, coffer_kept_unread_b); INSERT INTO t VALUES (1, 2), (3, NULL); CREATE TABLE coffer_unfit_t (a); INSERT INTO coffer_unfit_t VALUES (1)"));
    assertThat(out.lines().toList())
        .containsAtLeast(
            "  column t.coffer_kept_unread_b: 1 row with a value that a step has not read",
            "  table coffer_unfit_t: 1 row that did not fit a new schema");
  }
}
