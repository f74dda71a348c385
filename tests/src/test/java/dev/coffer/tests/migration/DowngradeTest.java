package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import org.junit.Test;

public class DowngradeTest extends Migrating {
  private static final String AUTHOR = "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT)";
  private final Release first = goal(1, AUTHOR);

  @Test
  public void keptColumnsBlockNoWriteAndComeBackWithTheirValues() {
    Release second =
        goal(
            2,
            "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT, age INTEGER NOT NULL CHECK (age > 0 OR name = 'Cy'), code TEXT UNIQUE, mentor INTEGER REFERENCES author ON DELETE CASCADE)",
            new Hint(Hint.Kind.INITIAL, "author", "age", "1"));
    migrate(second);
    run("INSERT INTO author VALUES (1, 'Ada', 36, 'x', NULL), (2, 'Bob', 40, 'y', 1)");
    migrate(first);
    run(
        "INSERT INTO author (id, name) VALUES (3, 'Cy'), (4, 'Di'); DELETE FROM author WHERE id = 1");
    migrate(second);
    assertThat(rows("SELECT * FROM author"))
        .containsExactly("2|'Bob'|40|'y'|null", "3|'Cy'|1|null|null", "4|'Di'|1|null|null");
    assertDeclaredPartIsLikeFresh(file(), second);
  }

  @Test
  public void keptRowsWhoseParentWasDeletedCascadeLetGoOrAreSetAside() {
    Release second =
        goal(
            2,
            AUTHOR
                +
"""
; CREATE TABLE draft (author INTEGER NOT NULL REFERENCES author ON DELETE CASCADE);
CREATE TABLE quote (text TEXT, author INTEGER REFERENCES author ON DELETE RESTRICT);
CREATE TABLE book (author INTEGER NOT NULL REFERENCES author, title TEXT, id INTEGER UNIQUE, PRIMARY KEY (author, title));
CREATE TABLE page (book INTEGER NOT NULL REFERENCES book (id))""");
    migrate(second);
    run(
        "INSERT INTO author VALUES (1, 'Ada'), (2, 'Bob'); INSERT INTO draft VALUES (1), (2); INSERT INTO quote VALUES ('q', 2); INSERT INTO book VALUES (1, 'hers', 1), (2, 'his', 2); INSERT INTO page VALUES (1), (2)");
    migrate(first);
    run("DELETE FROM author WHERE id = 2; INSERT INTO author (name) VALUES ('has the same id')");
    migrate(second);
    assertThat(rows("SELECT * FROM draft, quote, book, page"))
        .containsExactly("1|'q'|null|1|'hers'|1|1");
    assertThat(rows("SELECT * FROM coffer_orphan_book, coffer_orphan_page"))
        .containsExactly("2|'his'|2|2");
    assertDeclaredPartIsLikeFresh(file(), second);
  }

  @Test
  public void aForeignKeyToAKeyThatHasChangedBlocksNothing() {
    Release second =
        goal(
            2,
            "CREATE TABLE author (name TEXT NOT NULL PRIMARY KEY); CREATE TABLE book (author TEXT REFERENCES author)");
    migrate(first);
    run("INSERT INTO author VALUES (5, 'Ada')");
    migrate(second);
    run("INSERT INTO author (name) VALUES ('Bob'); INSERT INTO book VALUES ('Ada'), ('Bob')");
    migrate(first);
    assertThat(rows("SELECT id, name FROM author")).containsExactly("5|'Ada'", "6|'Bob'");
    run("DELETE FROM author WHERE id = 5");
    migrate(second);
    assertThat(rows("SELECT name FROM author")).containsExactly("'Bob'");
    assertThat(rows("SELECT * FROM book")).containsExactly("null", "'Bob'");
  }

  @Test
  public void anOlderBuildDropsNothingOfANewerOnes() {
    migrate(goal(3, AUTHOR.replace("TEXT", "TEXT, age INTEGER")));
    run("INSERT INTO author VALUES (1, 'Ada', 36)");
    migrate(goal(2, AUTHOR, dropped("author", "age")));
    migrate(goal(3, AUTHOR.replace("TEXT", "TEXT, age INTEGER")));
    assertThat(rows("SELECT age FROM author")).containsExactly("36");
  }
}
