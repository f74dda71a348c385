package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.DatabaseFiles;
import dev.coffer.MigrationException;
import dev.coffer.Sql;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Migration;
import dev.coffer.annotation.Table;
import dev.coffer.tests.mapping.Values;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;

/** Migration as a program sees it: through its classes. */
public class ClassesTest extends Migrating {
  @Table("person")
  static class First {
    long id;
    String name;
  }

  @Table(
      value = "person",
      dropped = {"name", "whole"})
  static class Third {
    static final int HOUR = 60 * 60;

    long id;

    @Column(notNull = true)
    @SuppressWarnings("CofferUnfilledColumn") // No row here lacks a name.
    String given;

    @Column(was = "last")
    String family;

    int pause = 2 * HOUR;

    @Default("5")
    int stars = 1;

    boolean active;
    Values.Mood mood = Values.Mood.WILD;
  }

  @Database(tables = First.class)
  interface One extends Store {}

  /** Version 2, with the columns name and whole, is in src/test/schemas. */
  @Database(version = 3, tables = Third.class)
  interface Three extends Store {
    @Migration(to = 3)
    @SuppressWarnings("CofferNoWayDown")
    static void split(Sql sql) {
      sql.execute(
          "UPDATE person SET given = substr(whole, 1, instr(whole, ' ') - 1), family = coalesce(family, '') || substr(whole, instr(whole, ' ') + 1)");
    }

    @Migration(to = 2)
    static void trim(Sql sql) {
      sql.execute("UPDATE person SET whole = trim(name)");
    }
  }

  @Database(version = 2, tables = First.class)
  interface Failing extends Store {
    @Migration(to = 2)
    static void fail(Sql sql) {
      sql.execute("DELETE FROM person");
      throw new ArithmeticException("no");
    }
  }

  private final List<String> events = new ArrayList<>();
  private final StoreListener<Store> listener =
      new StoreListener<>() {
        @Override
        public void onCreate(Store store) {
          events.add("create");
        }

        @Override
        public void onUpgrade(Store store, int from, int to) {
          events.add("up " + from + ">" + to);
        }

        @Override
        public void onDowngrade(Store store, int from, int to) {
          events.add("down " + from + ">" + to);
        }

        @Override
        public void onOpen(Store store) {
          events.add("open " + rows(store, "SELECT count(*) FROM person").get(0));
        }
      };

  private void startAtOne() {
    try (One one = open(CofferOne.builder(driver()).listener(listener))) {
      one.sql().execute("INSERT INTO person VALUES (1, ' Ada Lovelace')");
    }
  }

  @Test
  public void stepsRunInOrderAndOnceAndFindTheColumnsOfASkippedVersion() {
    startAtOne();
    open(CofferThree.builder(driver()).listener(listener)).close();
    open(CofferOne.builder(driver()).listener(listener)).close();
    open(CofferThree.builder(driver()).listener(listener)).close();
    open(CofferThree.builder(driver()).listener(listener)).close();
    assertThat(rows("SELECT given, family, pause, stars, active, mood FROM person"))
        .containsExactly("'Ada'|'Lovelace'|7200|5|0|'WILD'");
    assertThat(events)
        .containsExactly(
            "create",
            "open 0",
            "up 1>3",
            "open 1",
            "down 3>1",
            "open 1",
            "up 1>3",
            "open 1",
            "open 1")
        .inOrder();
  }

  @Test
  public void aNewFileRunsNoStep() {
    assertThat(rows(open(CofferFailing::builder), "PRAGMA user_version")).containsExactly("2");
  }

  @Test
  public void aFailingStepLeavesTheFileToTheOlderBuild() {
    startAtOne();
    assertThat(refusal(MigrationException.class, () -> open(CofferFailing::builder)))
        .isEqualTo("The step fail failed: no. The database is unchanged.");
    assertThat(open(CofferOne::builder).dao(First.class).count()).isEqualTo(1);
  }

  @Test
  public void downgradesCanBeRefused() {
    open(CofferThree::builder).close();
    assertThat(
            refusal(
                MigrationException.class,
                () -> open(CofferOne.builder(driver()).refuseDowngrade())))
        .startsWith("The file has version 3, which is newer than this build's 1");
  }

  @Test
  public void whatOnCreateStoresCommitsWithTheTables() {
    AtomicInteger attempts = new AtomicInteger();
    StoreListener<Notebook> seed =
        new StoreListener<>() {
          @Override
          public void onCreate(Notebook db) {
            db.notes().insert(Note.titled("welcome"));
            if (attempts.incrementAndGet() == 1) {
              throw new ArithmeticException();
            }
          }
        };
    assertThrows(
        ArithmeticException.class, () -> open(CofferNotebook.builder(driver()).listener(seed)));
    assertThat(open(CofferNotebook.builder(driver()).listener(seed)).notes().count()).isEqualTo(1);
  }

  @Test
  public void openingAnUnchangedFileReadsNoTablesStructure() {
    open(CofferNotebook::builder).close();
    statements.clear();
    open(CofferNotebook::builder);
    assertThat(
            statements.stream()
                .filter(
                    sql ->
                        !sql.matches(
                            "PRAGMA (busy_timeout|foreign_keys|synchronous|journal_|user_version).*"))
                .toList())
        .containsExactly(
            "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
            "SELECT max(format) FROM coffer_meta",
            "SELECT scope, fingerprint FROM coffer_meta WHERE version = ?");
  }

  @Test
  public void aHandMadeFileOpensInPlace() {
    run(
"""
CREATE TABLE [Author] (`ID` integer primary key autoincrement, Name VARCHAR(40) not null collate nocase, born DATE check (born > 0));
CREATE UNIQUE INDEX by_name ON author (name);
CREATE TABLE 'note' (id INTEGER, title CLOB DEFAULT 'untitled', done BOOLEAN NOT NULL, priority INT NOT NULL DEFAULT (3), author_id BIGINT, created TEXT,
CONSTRAINT pk PRIMARY KEY (id), FOREIGN KEY (author_id) REFERENCES Author ON UPDATE NO ACTION ON DELETE CASCADE);
CREATE INDEX by_author ON note (author_id); CREATE TABLE room_master_table (id, identity_hash);
INSERT INTO author VALUES (1, 'Ada', 1815); PRAGMA user_version = 1""");
    List<String> before = rows("SELECT sql FROM sqlite_master");
    Notebook db = open(CofferNotebook::builder);
    assertThat(db.authors().get(1L)).isEqualTo(new Author(1, "Ada"));
    assertThat(rows(db, "SELECT sql FROM sqlite_master")).containsAtLeastElementsIn(before);
    assertThat(statementsStartingWith("CREATE INDEX")).isEmpty();
  }

  @Test
  public void aRebuildKeepsTheRulesThatTheClassesNeverMentioned() {
    run(
        "CREATE TABLE person (id INTEGER PRIMARY KEY, name BLOB NOT NULL CHECK (name <> 'x'), extra TEXT NOT NULL); INSERT INTO person VALUES (1, 'a', 'e')");
    One one = open(CofferOne::builder);
    First person = new First();
    assertThat(
            assertThrows(ConstraintException.class, () -> one.dao(First.class).insert(person))
                .columns())
        .containsExactly("name");
    person.name = "x";
    assertThat(
            assertThrows(ConstraintException.class, () -> one.dao(First.class).insert(person))
                .kind())
        .isEqualTo(ConstraintException.Kind.CHECK);
    person.name = "b";
    one.dao(First.class).insert(person);
    assertThat(rows(one, "SELECT * FROM person")).containsExactly("1|'a'|'e'", "2|'b'|null");
  }

  @Test
  public void aFailureAtAnyStatementLeavesTheOldSchemaOrTheNewOne() throws IOException {
    startAtOne();
    List<String> before = dump();
    byte[] old = Files.readAllBytes(file().toPath());
    int refusals = 0;
    AtomicInteger left = new AtomicInteger(-1);
    for (int failAt = 0; left.get() < 0; failAt++) {
      left.set(failAt);
      watch.beforeEachStatement(
          sql -> {
            if (!sql.equals("BEGIN") && left.getAndDecrement() == 0) {
              throw new StorageException("injected");
            }
          });
      boolean opened = true;
      try {
        open(CofferThree::builder).close();
      } catch (CofferException e) {
        opened = false;
      }
      watch.beforeEachStatement(sql -> {});
      if (opened || !dump().equals(before)) {
        assertThat(rows("SELECT given, family FROM person")).containsExactly("'Ada'|'Lovelace'");
        DatabaseFiles.delete(file());
        Files.write(file().toPath(), old);
      } else {
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(30);
  }

  @Table("person")
  static class Slugged {
    long id;
    String name;

    @Column(notNull = true)
    String slug;
  }

  @Database(version = 2, tables = Slugged.class)
  interface Once extends Store {
    @Migration(to = 2)
    static void fill(Sql sql) {
      sql.execute("UPDATE person SET slug = 'first'");
    }
  }

  @Database(version = 2, tables = Slugged.class)
  interface Again extends Store {
    @Migration(to = 2, again = true)
    static void fill(Sql sql) {
      sql.execute("UPDATE person SET slug = 'later' WHERE slug IS NULL");
    }
  }

  @Test
  public void aStepCanRunAgainForTheRowsOfAnOlderBuild() {
    startAtOne();
    open(CofferOnce::builder).close();
    try (One one = open(CofferOne::builder)) {
      one.dao(First.class).insert(new First());
    }
    assertThat(rows(open(CofferAgain::builder), "SELECT slug FROM person"))
        .containsExactly("'first'", "'later'");
  }

  @Table("person")
  static class Retyped {
    long id;
    Values.Mood name;
    String number;
  }

  @Database(version = 2, tables = Retyped.class)
  interface Unreadable extends Store {}

  @Database(version = 2, tables = Retyped.class)
  interface Converting extends Store {
    @Migration(to = 2)
    static void convert(Sql sql) {
      sql.execute("UPDATE person SET name = 'CALM', number = '00' || number");
    }
  }

  @Test
  public void aNewTypeMustReadEveryRowAndKeepsWhatAStepWrote() {
    run(
        "CREATE TABLE person (id INTEGER PRIMARY KEY, name INTEGER, number INTEGER); INSERT INTO person VALUES (4, 0, 7); PRAGMA user_version = 1");
    assertThat(refusal(MigrationException.class, () -> open(CofferUnreadable::builder)))
        .startsWith(
            "Cannot change the type of person.name: 1 row holds a value that its field could not read (first: id 4).");
    assertThat(rows(open(CofferConverting::builder), "SELECT name, number FROM person"))
        .containsExactly("'CALM'|'007'");
  }
}
