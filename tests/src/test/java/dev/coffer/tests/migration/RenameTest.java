package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import dev.coffer.tests.stand.BackEnd;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;

public class RenameTest extends Migrating {
  private static Release columns(int version, String columns, String... renames) {
    return goal(
        version,
        "CREATE TABLE t (" + columns + ")",
        Arrays.stream(renames)
            .map(rename -> was("t", rename.split("<")[0], rename.split("<")[1]))
            .toArray(Hint[]::new));
  }

  @Test
  public void aRenamedTableAndColumnTakeIndexesKeysViewsAndTriggersAlong() {
    Release first =
        goal(
            1,
            "CREATE TABLE memo (id INTEGER PRIMARY KEY, caption TEXT); CREATE TABLE tag (memo INTEGER REFERENCES memo (id) ON DELETE CASCADE)");
    migrate(first);
    run(
"""
INSERT INTO memo VALUES (1, 'a'); INSERT INTO tag VALUES (1); CREATE TABLE log (caption, memo REFERENCES memo);
CREATE UNIQUE INDEX mine ON memo (caption) WHERE caption <> ''; CREATE VIEW seen AS SELECT m.caption FROM tag, memo m WHERE tag.memo = id;
CREATE TRIGGER noted AFTER UPDATE OF caption ON memo BEGIN INSERT INTO log (caption, memo) SELECT caption, new.id FROM memo WHERE id = old.id; END""");
    migrate(
        goal(
            2,
            "CREATE TABLE note (no INTEGER PRIMARY KEY, title TEXT); CREATE TABLE tag (memo INTEGER REFERENCES note (no) ON DELETE CASCADE)",
            was("note", "", "memo"),
            was("note", "title", "caption"),
            was("note", "no", "id")));
    run("UPDATE note SET title = 'b'");
    assertThat(rows("SELECT * FROM log, seen")).containsExactly("'b'|1|'b'");
    assertThrows(ConstraintException.class, () -> run("INSERT INTO note VALUES (2, 'b')"));
    assertThrows(ConstraintException.class, () -> run("DELETE FROM note"));
    migrate(first);
    run("UPDATE memo SET caption = 'c'");
    assertThat(rows("SELECT count(*), seen.caption FROM log, seen")).containsExactly("2|'c'");
  }

  @Test
  public void anyOfSeveralFormerNamesIsFoundAndGivenBack() {
    migrate(columns(1, "a"));
    run("INSERT INTO t VALUES ('x')");
    migrate(columns(3, "c", "c<a", "c<b"));
    assertThat(rows("SELECT c FROM t")).containsExactly("'x'");
    migrate(columns(2, "b", "b<a"));
    assertThat(rows("SELECT * FROM t WHERE b NOT NULL")).containsExactly("'x'");
    migrate(columns(1, "a"));
    migrate(columns(4, "c", "c<b"));
    assertThat(rows("SELECT * FROM t WHERE c NOT NULL")).containsExactly("'x'");
  }

  @Test
  public void anOldNameCanBeUsedAgain() {
    Release first = columns(1, "title");
    Release second = columns(2, "heading, title", "heading<title");
    migrate(first);
    run("INSERT INTO t VALUES ('old')");
    migrate(second);
    assertThat(rows("SELECT heading, title FROM t")).containsExactly("'old'|null");
    run("UPDATE t SET title = 'new'");
    migrate(columns(3, "heading, title, more", "heading<title"));
    migrate(second);
    assertThat(rows("SELECT heading, title FROM t")).containsExactly("'old'|'new'");
    migrate(first);
    assertThat(rows("SELECT title FROM t")).containsExactly("'old'");
    migrate(second);
    assertThat(rows("SELECT heading, title FROM t")).containsExactly("'old'|'new'");
  }

  @Test
  public void aSwapHappensOnce() {
    Release first = columns(1, "a, b");
    migrate(first);
    run("INSERT INTO t VALUES (1, 2)");
    for (Release goal :
        List.of(
            columns(2, "a, b", "a<b", "b<a"),
            columns(3, "a, b, c", "a<b", "b<a"),
            first,
            columns(2, "a, b", "a<b", "b<a"))) {
      migrate(goal);
      assertThat(rows("SELECT a, b FROM t")).containsExactly(goal == first ? "1|2" : "2|1");
    }
  }

  @Test
  public void aFileThatStartedWithTheNewNamesShowsTheOldOnesToAnOlderBuild() {
    Release second =
        goal(
            2,
            "CREATE TABLE note (title); CREATE TABLE memo (other)",
            was("note", "", "memo"),
            was("note", "title", "caption"));
    migrate(second);
    run("INSERT INTO note VALUES ('a'); INSERT INTO memo VALUES ('b')");
    migrate(goal(1, "CREATE TABLE memo (caption)"));
    assertThat(rows("SELECT * FROM memo WHERE caption NOT NULL")).containsExactly("'a'");
    migrate(second);
    assertThat(rows("SELECT title, other FROM note, memo")).containsExactly("'a'|'b'");
  }

  @Test
  public void aRenameOntoAKeptColumnLosesNeither() {
    migrate(columns(1, "a, b"));
    run("INSERT INTO t VALUES ('stale', 'live')");
    migrate(columns(2, "b"));
    migrate(columns(3, "a", "a<b"));
    assertThat(rows("SELECT a, coffer_kept_a FROM t")).containsExactly("'live'|'stale'");
    migrate(columns(1, "a, b"));
    assertThat(rows("SELECT a, b FROM t")).containsExactly("'stale'|'live'");
  }

  @Test
  public void aViewAndAFullTextTableMeanTheSameAfterARename() {
    migrate(goal(1, "CREATE TABLE n (title, body)"));
    run(
        "CREATE TABLE o (name); INSERT INTO n VALUES ('a', 'word'); INSERT INTO o VALUES ('a'), ('b'); CREATE VIEW v AS SELECT (SELECT count(*) FROM o WHERE name = title) FROM n; CREATE VIRTUAL TABLE f USING fts4(body, content=\"n\")");
    migrate(
        goal(
            2,
            "CREATE TABLE note (name, body)",
            was("note", "", "n"),
            was("note", "name", "title")));
    assertThat(rows("SELECT v.*, body FROM v, f WHERE f MATCH 'word'")).containsExactly("1|'word'");
  }

  @Test
  public void anAliasMeansItsOwnTableInEachPartOfACompoundView() {
    migrate(goal(1, "CREATE TABLE a (name); CREATE TABLE b (name)"));
    run(
        "INSERT INTO a VALUES (1); INSERT INTO b VALUES (2); CREATE VIEW v AS SELECT t.name FROM a t UNION ALL SELECT t.name FROM b t");
    migrate(goal(2, "CREATE TABLE a (title); CREATE TABLE b (name)", was("a", "title", "name")));
    assertThat(rows("SELECT * FROM v")).containsExactly("1", "2");
  }

  @Test
  public void anUpsertInATriggerFollowsARename() {
    assumeTrue(
        "Older SQLites have no upsert", BACK_END == BackEnd.JDBC || BACK_END == BackEnd.BUNDLED);
    migrate(goal(1, "CREATE TABLE a (id INTEGER PRIMARY KEY, n); CREATE TABLE b (x)"));
    run(
        "CREATE TRIGGER t AFTER INSERT ON b BEGIN INSERT INTO a (id, n) VALUES (1, new.x) ON CONFLICT (id) DO UPDATE SET n = n + excluded.n; END");
    migrate(
        goal(
            2,
            "CREATE TABLE a (no INTEGER PRIMARY KEY, hits); CREATE TABLE b (x)",
            was("a", "hits", "n"),
            was("a", "no", "id")));
    run("INSERT INTO b VALUES (2), (3)");
    assertThat(rows("SELECT hits FROM a")).containsExactly("5");
  }
}
