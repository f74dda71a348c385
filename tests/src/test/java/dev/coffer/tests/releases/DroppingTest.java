package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.Store;
import java.io.IOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.junit.Test;

/**
 * Data goes only where {@code dropped} names it, and only after the steps that read it have run on
 * those rows.
 */
public class DroppingTest extends Releasing {
  private static final String SPLIT =
      "UPDATE t SET first = substr(full_name, 1, instr(full_name, ' ') - 1)";

  @Test
  public void whatAnOlderBuildWroteToADroppedColumnGoesOnceTheStepHasReadIt() {
    Build v1 = app.release(t("String fullName")).add(file(), "Ada Lovelace");
    Build v2 =
        app.release(dropping("full_name", "String first"), db(2, step("split", "to = 2", SPLIT)));
    v2.read(file());
    v1.add(file(), "Alan Turing");
    assertThat(setAsideBy(v2.builder(file()))).isEmpty();
    assertThat(v2.read(file())).containsExactly("1, Ada", "2, Alan");
    assertThat(bytesOf(file())).doesNotContain("Turing");
  }

  @Test
  public void whatNoStepReadsIsDroppedAgainOnReturn() {
    Build v1 = app.release(t("String s, String ssn")).add(file(), "a", "SECRET");
    app.release(
        dropping("ssn", "String s, String up"),
        db(2, step("up", "to = 2", "UPDATE t SET up = upper(s)")));
    Build v3 =
        app.release(
            t("String s, String up"), db(3, step("up", "to = 2", "UPDATE t SET up = upper(s)")));
    v3.read(file());
    v1.add(file(), "b", "SECRET");
    assertThat(setAsideBy(v3.builder(file()))).isEmpty();
    assertThat(bytesOf(file())).doesNotContain("SECRET");
  }

  @Test
  public void theRowsThatAnOlderBuildWroteToADroppedTableAreMovedToo() {
    String draft = "@Table(\"draft\") record D(@Id long id, String s) {}";
    Build v1 = withoutExports.release(t("String s"), draft, db(1, List.of("T", "D")));
    Build v2 =
        withoutExports.release(
            t("String s"),
            db(2, step("move", "to = 2", "INSERT INTO t (s) SELECT s FROM draft"))
                .replace("tables =", "dropped = \"draft\", tables ="));
    v1.insert(file(), v1.make("D", 0, "moved"));
    v2.read(file());
    v1.insert(file(), v1.make("D", 0, "late"));
    assertThat(v2.read(file())).containsExactly("1, moved", "2, late");
  }

  @Test
  public void aDropWaitsForAStepThatHasBeenDeleted() {
    app.release(t("String fullName")).add(file(), "Ada Lovelace");
    app.release(dropping("full_name", "String first"), db(2, step("split", "to = 2", SPLIT)));
    Build v3 = app.release(t("String first"));
    assertThat(v3.tags()).containsExactly("LostStep");
    assertThat(setAsideBy(v3.builder(file()))).hasSize(1);
    assertThat(bytesOf(file())).contains("Lovelace");
  }

  @Test
  public void droppedValuesAreNotLeftInTheFileOrItsLog() throws IOException {
    Build v1 =
        app.release(t("String s, @Index @FullText String ssn"))
            .execute(file(), many(2000, "t", "i, 'a', 'secret' || i || ' ' || hex(zeroblob(i))"));
    v1.execute(file(), "DELETE FROM t WHERE id % 3 = 0");
    Build v2 = app.release(dropping("ssn", "String s"));
    try (Store open = v2.builder(file()).open()) {
      assertThat(rows(open, "SELECT count(*) FROM t")).containsExactly("1334");
      // SQLite 3.8.8 is the first that can empty the log of an open file.
      if (!rows(open, "SELECT sqlite_version()").get(0).startsWith("'3.8.")) {
        assertThat(file("test.db-wal").length()).isLessThan(100_000);
      }
    }
    assertThat(bytesOf(file()).contains("secret")).isFalse();
  }

  @Test
  public void aWasThatComesOneReleaseLateJoinsOldValuesAndNew() {
    Build v1 =
        withoutExports
            .release(t("String title, int count"))
            .add(file(), "old", 5)
            .add(file(), "edited", 6);
    withoutExports
        .release(t("String name, int total"))
        .add(file(), "new", 7)
        .execute(file(), "UPDATE t SET name = 'since' WHERE id = 2");
    Build v3 =
        withoutExports.release(
            t("@Column(was = \"title\") String name, @Column(was = \"count\") int total"));
    assertThat(v3.read(file())).containsExactly("1, old, 5", "2, since, 6", "3, new, 7");
    assertThat(v3.query(file(), "SELECT coffer_kept_title FROM t"))
        .containsExactly("null", "edited", "null");
    assertThat(v1.read(file())).containsExactly("1, old, 5", "2, since, 6", "3, new, 7");
  }

  @Test
  public void aLateWasJoinsThemAlsoAfterARollback() {
    Build v1 = withoutExports.release(t("String title")).add(file(), "old");
    withoutExports.release(t("String name")).add(file(), "new");
    v1.add(file(), "older");
    assertThat(withoutExports.release(t("@Column(was = \"title\") String name")).read(file()))
        .containsExactly("1, old", "2, new", "3, older");
  }

  @Test
  public void aLateWasOfATableJoinsTheRowsOfBoth() {
    app.release("@Table(\"memo\") record T(@Id long id, String s) {}")
        .add(file(), "first")
        .add(file(), "second");
    app.release(t("String s")).add(file(), "new");
    assertThat(
            app.release("@Table(value = \"t\", was = \"memo\") record T(@Id long id, String s) {}")
                .read(file()))
        .containsExactly("1, new", "2, second", "3, first");
  }

  @Test
  public void wasAndDroppedTakeJavaNames() {
    Build v1 =
        withoutExports.release(
            "@Table record OldNote(@Id long id, String fullName, @Column(\"x\") String nick, String taxId) {}",
            db(1, List.of("OldNote")));
    v1.insert(file(), v1.make("OldNote", 0, "Ada", "ada", "SECRET"));
    Build v2 =
        withoutExports.release(
            "@Table(was = \"OldNote\", dropped = \"taxId\") record T(@Id long id, @Column(was = \"fullName\") String displayName, @Column(was = \"nick\") String handle) {}");
    assertThat(v2.read(file())).containsExactly("1, Ada, ada");
    assertThat(bytesOf(file())).doesNotContain("SECRET");
    assertThat(v1.read(file(), "OldNote")).containsExactly("1, Ada, ada, null");
  }

  @Test
  public void wasAndDroppedWorkWithinAnEmbeddedObject() {
    Build v1 = app.release(t("String street, String zipCode")).add(file(), "High St", "LS1");
    Build v2 =
        app.release(
            "record Address(@Column(was = \"street\") String street, @Column(was = \"zipCode\") String zip) {}",
            t("@Embedded Address home"));
    assertThat(v2.warnings()).isEmpty();
    assertThat(v2.read(file())).containsExactly("1, Address[High St, LS1]");
    Build v3 =
        app.release(
            "record Address(@Column(was = \"street\") String road) {}",
            dropping("home.zip", "@Embedded Address home"));
    assertThat(v3.read(file())).containsExactly("1, Address[High St]");
    assertThat(v1.read(file())).containsExactly("1, High St, null");
  }

  @Test
  public void aLateWasHoldsThroughARollbackAndAReturn() {
    Build v1 = app.release(t("String title")).add(file(), "old");
    Build v2 = app.release(t("String name"));
    Build v3 = app.release(t("@Column(was = \"title\") String name"));
    for (Build build : List.of(v3, v1, v3, v2, v1, v2, v3)) {
      assertThat(build.read(file())).containsExactly("1, old");
    }
  }

  @Test
  public void aLateWasOfAParentAndItsChildKeepsEachChildWithItsParent() {
    String tables =
        "@Table(%s) record P(@Id long id, String name) {} @Table(%s) record T(@Id long id, @References(P.class) long parent) {}";
    Build v1 = app.release(tables.formatted("\"author\"", "\"book\""), db(1, List.of("T", "P")));
    v1.insert(file(), v1.make("P", 0, "Ada")).add(file(), 1);
    Build v2 = app.release(tables.formatted("\"p\"", "\"t\""), db(2, List.of("T", "P")));
    v2.insert(file(), v2.make("P", 0, "Bob")).add(file(), 1);
    Build v3 =
        app.release(
            tables.formatted("value = \"p\", was = \"author\"", "value = \"t\", was = \"book\""),
            db(3, List.of("T", "P")));
    assertThat(v3.query(file(), "SELECT t.id || name FROM t JOIN p ON p.id = parent"))
        .containsExactly("1Bob", "2Ada");
  }

  @Test
  public void aWasInAClassThatIsEmbeddedAgainTakesNoOtherColumn() {
    Build v1 = app.release("record Who(String name) {}", t("String name, @Embedded Who owner"));
    v1.add(file(), "Bike", v1.make("Who", "Ada"));
    String who = "record Who(@Column(was = \"name\") String fullName) {}";
    app.release(who, t("@Embedded Who owner"));
    assertThat(app.release(who, t("@Embedded Who owner, @Embedded Who buyer")).read(file()))
        .containsExactly("1, Who[Ada], null");
  }

  @Test
  public void aKeptColumnThatComesBackWithANewForeignKeyReachesTheStepThatMakesItsParents() {
    app.release(t("String s, String tag")).add(file(), "a", "work");
    app.release(t("String s"));
    Build v3 =
        app.release(
            "@Table(\"tag\") record G(@Id String name) {}",
            t("String s, @References(G.class) String tag"),
            db(
                3,
                List.of("T", "G"),
                step("gather", "to = 3", "INSERT INTO tag SELECT DISTINCT tag FROM t")));
    assertThat(v3.read(file())).containsExactly("1, a, work");
  }

  @Test
  public void theFullTextIndexFollowsAColumnWhoseNameIsUsedAgain() {
    app.release(t("@FullText String text")).add(file(), "salt");
    Build v2 =
        app.release(t("@Column(was = \"text\") String html, @FullText String text"))
            .add(file(), "", "pepper");
    assertThat(v2.query(file(), "SELECT docid FROM coffer_fts_t WHERE text MATCH 'salt OR pepper'"))
        .containsExactly("2");
  }

  @Test
  public void aLateWasConvertsTheOldValues() {
    app.release(t("Date created")).add(file(), new Date(1_700_000_000_000L));
    app.release(t("Instant madeAt")).add(file(), Instant.EPOCH);
    assertThat(app.release(t("@Column(was = \"created\") Instant madeAt")).read(file()))
        .containsExactly("1, 2023-11-14T22:13:20Z", "2, 1970-01-01T00:00:00Z");
  }

  @Test
  public void aLateWasMovesAWholeTreeThoughTheOldTableHasAnotherColumn() {
    String table =
        "@Table(%s) record T(@Id long id, @References(T.class) Long parent%s) {} @Table record K(long id) {}";
    app.release(table.formatted("\"folder\"", ", String color"), db(1, List.of("T", "K")))
        .execute(file(), "INSERT INTO folder VALUES (3, NULL, 'red'), (2, 3, NULL), (1, 2, NULL)");
    app.release(table.formatted("\"dir\"", ""), db(2, List.of("T", "K"))).read(file());
    Build v3 =
        app.release(
            table.formatted("value = \"dir\", was = \"folder\"", ""), db(3, List.of("T", "K")));
    assertThat(setAsideBy(v3.builder(file()))).isEmpty();
    assertThat(v3.read(file())).containsExactly("1, 2", "2, 3", "3, null");
  }

  @Test
  public void aLateWasGivesNoRowAKeyThatAutoincrementHasUsed() {
    String table =
        "@Table(%s) record T(@Id(autoIncrement = true) long id, String s) {} @Table record K(long id) {}";
    app.release(table.formatted("\"client\""), db(1, List.of("T", "K"))).add(file(), "old");
    app.release(table.formatted("\"buyer\""), db(2, List.of("T", "K")))
        .add(file(), "new")
        .add(file(), "gone")
        .execute(file(), "DELETE FROM buyer WHERE id = 2");
    assertThat(
            app.release(
                    table.formatted("value = \"buyer\", was = \"client\""),
                    db(3, List.of("T", "K")))
                .read(file()))
        .containsExactly("1, new", "3, old");
  }

  @Test
  public void aFileThatLostItsUserVersionDropsNothingAgain() {
    app.release(t("Long rank"));
    app.release(dropping("rank", "Long other"));
    Build v3 = app.release(t("Long other, Long rank")).add(file(), 1L, 7L);
    v3.execute(file(), "PRAGMA user_version = 0");
    assertThat(v3.read(file())).containsExactly("1, 1, 7");
    assertThat(v3.query(file(), "PRAGMA user_version")).containsExactly("3");
  }

  @Test
  public void aDroppedValueLeavesCoffersOwnCopiesToo() {
    Build v1 =
        app.release(t("String pin, int n"))
            .add(file(), "first secret", 1)
            .add(file(), "second secret", 1);
    try (Store store = v1.builder(file()).open()) {
      store.manageTables().backUp(v1.type("T"));
    }
    Build v2 = app.release(t("String pin, @Column(unique = true) int n"));
    assertThat(setAsideBy(v2.builder(file()).setAsideUnfitRows())).hasSize(1);
    v1.add(file(), "third secret", 3).execute(file(), "DELETE FROM t WHERE id = 1");
    Build v3 = app.release(dropping("pin", "@Column(unique = true) int n"));
    assertThat(v3.query(file(), "SELECT n FROM coffer_unfit_t")).containsExactly("1");
    assertThat(bytesOf(file()).contains(" secret")).isFalse();
  }
}
