package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.internal.migration.MigrationResult;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.session.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

public class RebuildTest extends Migrating {
  private static final String NOTE = "CREATE TABLE note (id INTEGER PRIMARY KEY, title TEXT)";

  private void start(String script, String rows) {
    migrate(goal(1, script));
    run(rows);
  }

  @Test
  public void aNullableColumnIsAddedWithoutARebuild() {
    start(NOTE, "INSERT INTO note VALUES (1, 'a')");
    assertThat(
            migrate(
                goal(
                    2,
                    "CREATE TABLE note (id INTEGER PRIMARY KEY, next INTEGER REFERENCES note (id), title TEXT, stars INTEGER NOT NULL DEFAULT 3, mood TEXT)",
                    new Hint(Hint.Kind.INITIAL, "note", "mood", "'calm'"))))
        .containsExactly("Add column note.next", "Add column note.stars", "Add column note.mood");
    assertThat(rows("SELECT title, next, stars, mood FROM note"))
        .containsExactly("'a'|null|3|'calm'");
  }

  @Test
  public void rebuildingAParentKeepsItsChildrenRowidsCounterAndTheUsersOwnObjects() {
    String child =
        "; CREATE TABLE child (name TEXT PRIMARY KEY, parent INTEGER REFERENCES parent ON DELETE CASCADE%s)";
    start(
        "CREATE TABLE parent (id INTEGER PRIMARY KEY AUTOINCREMENT, a TEXT)" + child.formatted(""),
"""
INSERT INTO parent VALUES (5, 'x'), (90, 'gone'); DELETE FROM parent WHERE id = 90;
INSERT INTO child (rowid, name, parent) VALUES (42, 'c', 5);
CREATE TABLE log (line); CREATE INDEX mine ON parent (a); CREATE VIEW names AS SELECT a FROM parent;
CREATE TRIGGER noted AFTER INSERT ON parent BEGIN INSERT INTO log VALUES (new.a); END""");
    migrate(
        goal(
            2,
            "CREATE TABLE parent (id INTEGER PRIMARY KEY AUTOINCREMENT, a TEXT NOT NULL)"
                + child.formatted(" NOT NULL")));
    run("INSERT INTO parent (a) VALUES ('y')");
    assertThat(rows("SELECT rowid, * FROM child")).containsExactly("42|'c'|5");
    assertThat(rows("SELECT * FROM parent")).containsExactly("5|'x'", "91|'y'");
    assertThat(rows("SELECT * FROM log")).containsExactly("'y'");
    assertThat(rows("SELECT count(*) FROM names, sqlite_master WHERE name = 'mine'"))
        .containsExactly("2");
    run("DELETE FROM parent");
    assertThat(rows("SELECT * FROM child")).isEmpty();
  }

  @Test
  public void rowsThatCannotMeetTheSchemaAreCountedAndTheFileStays() {
    start(
        NOTE + "; CREATE TABLE other (id INTEGER PRIMARY KEY)",
        "INSERT INTO note VALUES (5, '1'), (7, NULL), (8, NULL), (9, 'abc'), (10, 'ABC')");
    assertThat(refused(goal(2, NOTE.replace("TEXT", "TEXT NOT NULL"))))
        .isEqualTo(
            "Cannot make note.title NOT NULL: 2 rows hold NULL (first: id 7). Give it a @Default, or fill it in a @Migration step. The database is unchanged.");
    assertThat(refused(goal(2, NOTE.replace("TEXT", "TEXT, body TEXT NOT NULL"))))
        .startsWith("Cannot make note.body NOT NULL: 5 rows hold NULL (first: id 5).");
    assertThat(
            refused(
                goal(2, NOTE.replace("TEXT", "TEXT COLLATE NOCASE UNIQUE ON CONFLICT REPLACE"))))
        .startsWith(
            "Cannot make note.title unique: 2 rows hold a value that another row has too (first: id ");
    assertThat(refused(goal(2, NOTE + "; CREATE UNIQUE INDEX u ON note (title COLLATE NOCASE)")))
        .startsWith("Cannot make note.title unique: 2 rows");
    assertThat(refused(goal(2, NOTE.replace("TEXT", "INTEGER"))))
        .startsWith(
            "Cannot change note.title to INTEGER: 2 rows hold a value that would not convert exactly (first: id 9).");
    assertThat(refused(goal(2, NOTE.replace("TEXT", "TEXT CHECK (length(title) > 1)"))))
        .startsWith(
            "Cannot give note the check length(title) > 1: 1 row holds a value that fails it (first: id 5).");
    assertThat(
            refused(
                goal(
                    2,
                    NOTE.replace("TEXT", "TEXT REFERENCES other (id)")
                        + "; CREATE TABLE other (id INTEGER PRIMARY KEY)")))
        .startsWith(
            "Cannot make note.title refer to other: 3 rows hold a value that no row there has (first: id 5).");
  }

  @Test
  public void aTypeChangesOnlyIfEveryValueSurvivesTheWayBack() {
    start(NOTE, "INSERT INTO note VALUES (1, '007')");
    assertThat(refused(goal(2, NOTE.replace("TEXT", "INTEGER")))).contains("1 row holds");
    run("UPDATE note SET title = '7'");
    migrate(goal(2, NOTE.replace("TEXT", "REAL")));
    run("INSERT INTO note VALUES (2, 0.1 + 0.2)");
    assertThat(refused(goal(3, NOTE.replace("TEXT", "INTEGER")))).contains("(first: id 2)");
    migrate(goal(3, NOTE));
    migrate(goal(4, NOTE.replace("TEXT", "REAL")));
    assertThat(rows("SELECT title FROM note")).containsExactly("7.0", "0.30000000000000004");
  }

  @Test
  public void aDefaultFillsTheNullsOfAColumnThatBecomesNotNull() {
    start(NOTE, "INSERT INTO note VALUES (1, NULL), (2, 'b')");
    migrate(goal(1, NOTE.replace("TEXT", "TEXT NOT NULL DEFAULT 'none'")));
    assertThat(rows("SELECT title FROM note")).containsExactly("'none'", "'b'");
  }

  @Test
  public void orphansThatTheFileHadDoNotStopAnUnrelatedChange() {
    String script = NOTE + "; CREATE TABLE tag (note INTEGER REFERENCES note, name TEXT)";
    start(script, "PRAGMA foreign_keys = OFF; INSERT INTO tag VALUES (9, 'a')");
    migrate(goal(2, script.replace("TEXT", "TEXT NOT NULL")));
    assertThat(rows("SELECT * FROM tag")).containsExactly("9|'a'");
  }

  @Test
  public void onlyWhatIsNamedAsDroppedGoes() {
    start(
        NOTE + "; CREATE TABLE tag (name)",
        "INSERT INTO note VALUES (1, 'a'); INSERT INTO tag VALUES ('t')");
    String bare = "CREATE TABLE note (id INTEGER PRIMARY KEY)";
    assertThat(migrate(goal(2, bare))).isEmpty();
    assertThat(rows("SELECT * FROM note, tag")).containsExactly("1|'a'|'t'");
    migrate(goal(3, bare, dropped("note", "title"), dropped("tag", "")));
    assertThat(rows("SELECT * FROM note")).containsExactly("1");
    assertThat(rows("SELECT name FROM sqlite_master WHERE name = 'tag'")).isEmpty();
  }

  @Test
  public void aDropThatWouldBreakTheUsersTriggerIsRefused() {
    start(NOTE, "CREATE TRIGGER mine AFTER DELETE ON note BEGIN SELECT old.title; END");
    assertThat(
            refused(
                goal(2, "CREATE TABLE note (id INTEGER PRIMARY KEY)", dropped("note", "title"))))
        .startsWith("The migration would break mine: no such column: old.title.");
  }

  @Test
  public void aLongRebuildReportsItsProgress() {
    start(
        NOTE,
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 120000) INSERT INTO note SELECT i * 3 - 1000, i FROM n");
    List<String> reports = new ArrayList<>();
    Migrator.Host host =
        new Migrator.WithoutClasses() {
          @Override
          public void copied(String table, long done, long total) {
            reports.add(table + " " + done + "/" + total);
          }
        };
    on(
        file(),
        session -> migrator(session, goal(2, NOTE.replace("TEXT", "INTEGER")), host).run("2"));
    assertThat(reports)
        .isEqualTo(
            IntStream.rangeClosed(1, 30).mapToObj(i -> "note " + i * 4000 + "/120000").toList());
    assertThat(rows("SELECT sum(title) FROM note")).containsExactly("7200060000");
  }

  @Test
  public void whatWasDoneCanBePrintedAndTakenBack() {
    start(NOTE, "");
    Migrator.Host host =
        new Migrator.WithoutClasses() {
          @Override
          protected void beforeCommit(MigrationResult result) {
            throw new IllegalStateException(result.script);
          }
        };
    Work<?> trial =
        session ->
            migrator(session, goal(2, NOTE.replace("TEXT", "TEXT, body TEXT")), host).run("2");
    assertThat(refusal(IllegalStateException.class, () -> on(file(), trial)))
        .isEqualTo("-- Add column note.body\nALTER TABLE \"note\" ADD COLUMN \"body\" TEXT;\n");
    assertThat(rows("PRAGMA user_version")).containsExactly("1");
  }

  @Test
  public void aNewerFormatIsRefused() {
    start(NOTE, "UPDATE coffer_meta SET format = 2");
    assertThat(refused(goal(1, NOTE)))
        .isEqualTo(
            "This file has Coffer's format 2, and this release reads up to format 1. Update Coffer. The database is unchanged.");
  }

  @Test
  public void aFullTextTableThatHoldsItsOwnTextKeepsIt() {
    start(
        "CREATE VIRTUAL TABLE words USING fts4(a)",
        "INSERT INTO words (rowid, a) VALUES (4, 'one two')");
    migrate(goal(2, "CREATE VIRTUAL TABLE words USING fts4(b, a)"));
    assertThat(rows("SELECT rowid, a FROM words WHERE words MATCH 'two'"))
        .containsExactly("4|'one two'");
  }

  @Test
  public void aFullTextIndexOfTheAppsOwnFollowsTheRenameOfItsColumn() {
    start(
        "CREATE TABLE t (id INTEGER PRIMARY KEY, content)",
        "INSERT INTO t VALUES (4, 'one two'); CREATE VIRTUAL TABLE mine USING fts4(content='t', content)");
    migrate(
        goal(
            2,
            "CREATE TABLE t (id INTEGER PRIMARY KEY, body)",
            new Hint(Hint.Kind.COLUMN_WAS, "t", "body", "content")));
    assertThat(rows("SELECT rowid, body FROM mine WHERE mine MATCH 'two'"))
        .containsExactly("4|'one two'");
  }

  @Test
  public void aFillSeesTheOldTables() {
    start(
        "CREATE TABLE a (id INTEGER PRIMARY KEY, x); CREATE TABLE b (id INTEGER PRIMARY KEY, a)",
        "INSERT INTO a VALUES (1, 'moved'); INSERT INTO b VALUES (1, 1), (2, 1)");
    migrate(
        goal(
            2,
            "CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (id INTEGER PRIMARY KEY, a, x)",
            dropped("a", "x"),
            new Hint(
                Hint.Kind.FILL,
                "b",
                "x",
                "(SELECT x FROM a WHERE a.id = b.a) || (SELECT count(*) FROM b)")));
    assertThat(rows("SELECT x FROM b")).containsExactly("'moved2'", "'moved2'");
  }

  @Test
  public void zerosAtTheEndOfAFractionDoNotStopAChangeToReal() {
    start(NOTE, "INSERT INTO note VALUES (1, '19.90'), (2, '20.00')");
    migrate(goal(2, NOTE.replace("TEXT", "REAL")));
    assertThat(rows("SELECT title FROM note")).containsExactly("19.9", "20.0");
  }

  @Test
  public void aChangeToAParentsKeyMustLeaveItsChildrenTheirParents() {
    String child = "; CREATE TABLE c (p TEXT REFERENCES p (code))";
    start(
        "CREATE TABLE p (code TEXT COLLATE NOCASE UNIQUE)" + child,
        "INSERT INTO p VALUES ('A'); INSERT INTO c VALUES ('a')");
    assertThat(refused(goal(2, "CREATE TABLE p (code TEXT UNIQUE)" + child)))
        .startsWith("Cannot make c.p refer to p: 1 row");
    assertThat(refused(goal(2, "CREATE TABLE p (code TEXT COLLATE NOCASE)" + child)))
        .startsWith("c.p refers to p.code, which would not be unique");
  }

  @Test
  public void aDropThatWouldTurnAViewsColumnIntoTextIsRefused() {
    start(NOTE, "CREATE VIEW v AS SELECT \"title\" FROM note");
    assertThat(
            refused(
                goal(2, "CREATE TABLE note (id INTEGER PRIMARY KEY)", dropped("note", "title"))))
        .startsWith("The migration would break v");
  }
}
