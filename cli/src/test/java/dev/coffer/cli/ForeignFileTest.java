package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.jdbc.JdbcDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** The command on files and texts that Coffer did not make. */
public class ForeignFileTest extends WithCommand {
  private static final String OWNER = "CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT)";
  private static final String WIDER =
      "CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT, age INTEGER)";
  private static final String PET =
      "CREATE TABLE pet (owner INTEGER NOT NULL REFERENCES owner (id) ON DELETE RESTRICT)";

  private Path database;

  @Before
  public void start() throws IOException {
    database =
        database(
            "a.db",
            OWNER
                + ";"
                + PET
                + "; CREATE INDEX by_name ON owner (name); INSERT INTO owner VALUES (1, 'a'), (2, 'a'); INSERT INTO pet VALUES (1)");
  }

  private void migrate(int exitCode, String schema, String... options) throws IOException {
    coffer(
        exitCode,
        Stream.concat(
                Stream.of("migrate", database, Files.writeString(path("s.sql"), schema)),
                Stream.of(options))
            .toArray());
  }

  @Test
  public void whatTheSchemaDoesNotMentionStaysAsItIsAndIsNamed() throws IOException {
    for (String schema : List.of(WIDER, OWNER)) {
      migrate(0, schema);
      assertThat(rows(database, "SELECT sql FROM sqlite_master WHERE name = 'pet'"))
          .containsExactly("[" + PET + "]");
      assertThat(err.lines().toList())
          .containsExactly(
              "coffer: The table pet is not in the schema, and stays.",
              "coffer: The index by_name is not in the schema, and stays.");
    }
  }

  @Test
  public void noNameSteersTheTerminalOrForgesALine() throws IOException {
    String odd = "CREATE TABLE \"x\007\nfine\" (owner REFERENCES owner);";
    for (String schema : List.of(OWNER + ";" + odd, OWNER)) {
      migrate(0, schema);
      assertThat(out + err).contains("x\\u0007\\u000afine");
      assertThat(out + err).doesNotContain("\007");
    }
  }

  @Test
  public void aForeignKeyThatCannotStayIsExplained() throws IOException {
    migrate(0, "CREATE TABLE owner (id INTEGER, name TEXT)");
    assertThat(err)
        .contains("pet.owner loses its foreign key, because the schema has no such key of owner");
  }

  @Test
  public void nothingToDoWritesNothing() throws IOException {
    byte[] before = Files.readAllBytes(database);
    for (String hint : List.of("", ";\n-- coffer+: JAVA_TYPE \"owner\", \"name\", \"String\"\n")) {
      migrate(0, OWNER + hint);
      assertThat(out).isEqualTo("Nothing to do at version 0.\n");
      assertThat(Files.readAllBytes(database)).isEqualTo(before);
    }
  }

  @Test
  public void aDryRunRefusesWhatTheRealRunWould() throws IOException {
    byte[] before = Files.readAllBytes(database);
    String unique = "CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT UNIQUE)";
    migrate(1, unique);
    String refusal = err;
    migrate(1, unique, "--dry-run");
    assertThat(err).isEqualTo(refusal);
    migrate(0, WIDER, "--dry-run");
    assertThat(out).contains("ADD COLUMN \"age\"");
    assertThat(Files.readAllBytes(database)).isEqualTo(before);
  }

  @Test
  public void aDumpIsASchema() throws IOException {
    migrate(
        0,
        """
        PRAGMA foreign_keys=OFF;
        BEGIN TRANSACTION;
        CREATE TABLE tag (id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT);
        INSERT INTO tag VALUES(1,'CREATE TABLE x; --');
        PRAGMA writable_schema=ON;
        INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','words','words',0,'CREATE VIRTUAL TABLE words USING fts4(text)');
        CREATE TABLE IF NOT EXISTS 'words_content'(docid INTEGER PRIMARY KEY, 'c0text');
        ANALYZE sqlite_schema;
        INSERT INTO sqlite_stat1 VALUES('tag',NULL,'1');
        CREATE TABLE sqlite_sequence(name,seq);
        DELETE FROM sqlite_sequence;
        CREATE VIEW texts AS SELECT text FROM tag
        /* texts(text) */;
        COMMIT;
        """);
    assertThat(err).contains("rows are ignored");
    assertThat(
            rows(
                database,
                "SELECT text FROM texts UNION ALL SELECT text FROM words WHERE words MATCH 'a'"))
        .isEmpty();
  }

  @Test
  public void aNoBreakSpaceIsASpaceOutsideQuotesAndANulByteIsNamed() throws IOException {
    migrate(
        0,
        "CREATE\u00a0TABLE tag\u00a0(text\u00a0TEXT DEFAULT 'a\u00a0b', \033[1msize\033[0m INTEGER DEFAULT 1\u00a0NOT NULL)");
    assertThat(rows(database, "SELECT name, dflt_value FROM pragma_table_info('tag')"))
        .containsExactly("[text, 'a\u00a0b']", "[size, 1]");
    migrate(1, OWNER + ";\n\0");
    assertThat(err).contains("has a NUL byte in line 2");
  }

  @Test
  public void anIndexByLocalizedIsLeftForAndroidToRebuild() throws IOException {
    String index = "; CREATE INDEX sorted ON owner (name COLLATE LOCALIZED)";
    Databases.writeLocalized(
        JdbcDriver.file(database.toFile()),
        session -> {
          session.execute("CREATE TABLE android_metadata AS SELECT 'sv_SE' AS locale");
          return session.execute(index.substring(1));
        });
    migrate(0, "CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT CHECK (name <> ''))" + index);
    assertThat(out).contains("Rebuild");
    assertThat(
            rows(
                database,
                "SELECT locale, (SELECT count(*) FROM sqlite_master WHERE name = 'sorted') FROM android_metadata"))
        .containsExactly("[, 1]");
  }

  @Test
  public void checkFindsOtherSpellings() throws IOException {
    migrate(
        0,
        "CREATE TABLE visit (at TEXT, paid INTEGER, guest TEXT);\n-- coffer+: JAVA_TYPE \"visit\", \"at\", \"Instant\"\n-- coffer+: JAVA_TYPE \"visit\", \"paid\", \"Boolean\"\n");
    Databases.write(
        JdbcDriver.file(database.toFile()),
        session ->
            session.execute(
                "INSERT INTO visit VALUES ('2025-03-04T08:00Z', 'true', '0A0B0C0D-0000-4000-8000-00000000000F'), ('2025-03-04 08:00:00.5', 1, 'ANY')"));
    coffer(0, "check", database);
    assertThat(out.lines().filter(line -> line.contains("visit.")).toList())
        .containsExactly(
            "  visit.at, read as Instant: 1 row",
            "  visit.paid, read as Boolean: 1 row",
            "  visit.guest, if it is read as UUID: 1 row");
  }

  @Test
  public void anIdThatIsNoKeyGetsAName() throws IOException {
    coffer(
        0,
        "generate",
        database(
            "b.db",
            "CREATE TABLE reading (id INTEGER); CREATE TABLE meter (_id INTEGER PRIMARY KEY, id TEXT)"),
        "--package",
        "app",
        "--name",
        "Log",
        "--out",
        path("src"));
    assertThat(Files.readString(path("src/app/Reading.java"))).contains("Long idValue;");
    assertThat(Files.readString(path("src/app/Meter.java"))).contains("String idValue;");
    compile(path("src")).close();
  }

  @Test
  public void annotateTakesAKeyInAnySpelling() throws IOException {
    Files.createDirectories(path("src"));
    for (String name : List.of("_ID", "m_id", "ID")) {
      Path bean =
          Files.writeString(
              path("src/Bean.java"),
              "package app;\npublic class Bean {\n  public long " + name + ";\n}\n");
      coffer(0, "annotate", bean);
      assertThat(err).isEmpty();
      assertThat(Files.readString(bean).replaceAll("\\s+", " "))
          .containsMatch("class Bean \\{ @Id @Column\\(\\S+\\) public long " + name + "; }");
    }
    compile(path("src")).close();
  }
}
