package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;

/**
 * Changes that are made to a table's definition alone, and the cases in which that would not be
 * safe.
 */
public class EditTest extends Migrating {
  private static final String ROWS =
      "INSERT INTO t VALUES ('a', 'z', 1), ('b', 'y', 2), ('c', 'x', 3)";

  private void assertRenamedAndSound(String table) {
    run(table.formatted("old") + "; " + ROWS);
    migrate(goal(1, table.formatted("new"), was("t", "new", "old")));
    assertThat(rows("PRAGMA integrity_check")).containsExactly("'ok'");
    assertThat(rows("SELECT n FROM t WHERE new = 'c' UNION ALL SELECT n FROM t WHERE b = 'z'"))
        .containsExactly("3", "1")
        .inOrder();
  }

  @Test
  public void keysThatWouldSwapTheirIndexesAreRebuilt() {
    assertRenamedAndSound("CREATE TABLE t (%1$s TEXT, b TEXT UNIQUE, n, UNIQUE (%1$s))");
  }

  @Test
  public void aDescendingKeyIsRebuilt() {
    assertRenamedAndSound("CREATE TABLE t (%s TEXT PRIMARY KEY DESC, b TEXT, n)");
  }

  @Test
  public void aConnectionThatForbidsEditsRebuilds() {
    AtomicBoolean refused = new AtomicBoolean();
    watch.beforeEachStatement(
        sql -> {
          if (sql.startsWith("UPDATE sqlite_master")) {
            refused.set(true);
            throw new CofferException("table sqlite_master may not be modified");
          }
        });
    assertRenamedAndSound("CREATE TABLE t (%s TEXT PRIMARY KEY, b TEXT, n) WITHOUT ROWID");
    assertThat(refused.get()).isTrue();
  }

  @Test
  public void rowsFromBeforeAColumnKeepItsOldDefault() {
    migrate(goal(1, "CREATE TABLE t (a)"));
    run("INSERT INTO t VALUES (1)");
    migrate(goal(2, "CREATE TABLE t (a, b DEFAULT 'old', c)"));
    migrate(goal(3, "CREATE TABLE t (a, b DEFAULT 'new', c DEFAULT 'new')"));
    run("INSERT INTO t (a) VALUES (2)");
    assertThat(rows("SELECT * FROM t")).containsExactly("1|'old'|null", "2|'new'|'new'");
  }

  @Test
  public void rowsFromBeforeAColumnKeepADefaultOfAnySpelling() {
    run(
        "CREATE TABLE t (a); INSERT INTO t VALUES (1); ALTER TABLE t ADD COLUMN b TEXT DEFAULT 0.20; CREATE TABLE u (a); INSERT INTO u VALUES (1); ALTER TABLE u ADD COLUMN b INTEGER DEFAULT (-1)");
    migrate(
        goal(
            1, "CREATE TABLE t (a, b TEXT DEFAULT 0.25); CREATE TABLE u (a, b INTEGER DEFAULT 9)"));
    assertThat(rows("SELECT t.b, u.b FROM t, u")).containsExactly("'0.20'|-1");
  }

  @Test
  public void aConnectionThatWasOpenSeesAnEdit() {
    migrate(goal(1, "CREATE TABLE t (a NOT NULL)"));
    on(
        file(),
        other -> {
          assertThrows(
              ConstraintException.class, () -> other.execute("INSERT INTO t VALUES (NULL)"));
          assertThat(migrate(goal(2, "CREATE TABLE t (a)")))
              .containsExactly("Edit table t: change a");
          return other.execute("INSERT INTO t VALUES (NULL)");
        });
    assertThat(rows("SELECT a FROM t")).containsExactly("null");
  }

  @Test
  public void aTableWithoutRowidsIsRebuiltInBatches() {
    String table = "CREATE TABLE t (a TEXT, b INTEGER, c %s, PRIMARY KEY (a, b)) WITHOUT ROWID";
    migrate(goal(1, table.formatted("TEXT")));
    run(
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 100) INSERT INTO t SELECT i % 7, i, i FROM n");
    migrate(goal(2, table.formatted("INTEGER")));
    assertThat(rows("SELECT count(*), sum(c) FROM t WHERE typeof(c) = 'integer'"))
        .containsExactly("100|5050");
    assertThat(refused(goal(3, table.formatted("INTEGER CHECK (c > 2)"))))
        .startsWith(
            "Cannot give t the check c > 2: 2 rows hold a value that fails it (first: a '1', b 1)");
  }

  @Test
  public void falseAndTrueAreTheDefaultsZeroAndOne() {
    run(
        "CREATE TABLE t (a INTEGER NOT NULL DEFAULT false, b INTEGER DEFAULT TRUE, c INTEGER DEFAULT 0)");
    assertThat(
            migrate(
                goal(
                    1,
                    "CREATE TABLE t (a INTEGER NOT NULL DEFAULT 0, b INTEGER DEFAULT 1, c INTEGER DEFAULT (FALSE))")))
        .isEmpty();
    assertThat(
            migrate(
                goal(
                    2,
                    "CREATE TABLE t (a INTEGER NOT NULL DEFAULT 'false', b INTEGER DEFAULT 1, c INTEGER DEFAULT 0)")))
        .hasSize(1);
  }
}
